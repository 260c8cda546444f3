import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { UserError } from '../../src/runtime/user-error.ts';
import type { SiteFiles } from './folder.ts';

const LOOPBACK = '127.0.0.1';
const CHANGES = '.changes';
const RELOADER = '.reload.js';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.patch': 'text/plain; charset=utf-8',
  '': 'text/plain; charset=utf-8',
};

/** A hidden tab lets go of its connection: a browser allows only six to one server. */
const RELOADER_SOURCE = `{
  const built = new URL(document.currentScript.src).search.slice(1);
  let changes;
  const listen = () => {
    changes?.close();
    if (document.hidden) return;
    changes = new EventSource('/${CHANGES}');
    changes.onmessage = ({ data }) => data === built || location.reload();
  };
  document.addEventListener('visibilitychange', listen);
  listen();
}`;

/** Serves a site from memory on loopback, and makes open pages reload when it changes. */
export class PreviewServer {
  private files: SiteFiles = new Map();
  private built = 0;
  private readonly listeners = new Set<ServerResponse>();
  private readonly server = createServer((request, response) => this.answer(request, response));

  /** Gives the site's URL. Port 0 takes any that is free. */
  async listen(port: number): Promise<string> {
    await once(this.server.listen(port, LOOPBACK), 'listening').catch((error: NodeJS.ErrnoException) => {
      throw error.code === 'EADDRINUSE' ? new UserError(`port ${port} is in use; choose another with --port`) : error;
    });
    return `http://${LOOPBACK}:${(this.server.address() as AddressInfo).port}/`;
  }

  show(files: SiteFiles): void {
    this.files = files;
    this.built = Date.now();
    for (const listener of this.listeners) listener.write(`data: ${this.built}\n\n`);
  }

  close(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  private answer({ url = '/' }: IncomingMessage, response: ServerResponse): void {
    const path = url.split('?')[0].replace(/\/$/, '/index.html').slice(1);
    if (path === CHANGES) {
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write(`data: ${this.built}\n\n`);
      this.listeners.add(response.on('close', () => this.listeners.delete(response)));
      return;
    }
    const content = path === RELOADER ? RELOADER_SOURCE : this.files.get(path);
    if (content === undefined) {
      response.writeHead(404, { 'content-type': CONTENT_TYPES[''] }).end('There is no such page.\n');
      return;
    }
    const type = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream';
    const reloader = `<script src="/${RELOADER}?${this.built}"></script></head>`;
    response.writeHead(200, { 'content-type': type, 'cache-control': 'no-store' });
    response.end(path.endsWith('.html') ? String(content).replace('</head>', reloader) : content);
  }
}
