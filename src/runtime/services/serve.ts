import { mkdtempSync, readdirSync, statSync } from 'node:fs';
import { isIPv6 } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { BuiltApplication } from '../apps/stored-build.ts';
import { dialectOfFile, isCFile } from '../dialects/dialect.ts';
import { Service } from './manager/service.ts';
import { QuitSignals } from './manager/signals.ts';

const CHECK_MS = 200;
const BACKLOG = 1024;
/** After Ctrl-C, how long requests get to finish. */
const GRACE_MS = 5000;

export interface ServeOptions {
  host: string;
  port: number;
  workers: number;
  /** A source file or folder: a change there brings a new build. */
  watched?: string;
  build(): Promise<BuiltApplication>;
  onListening(origin: string): void;
}

/** Serves an application over HTTP until a signal comes. */
export async function serve({ host, port, workers, watched, build, onListening }: ServeOptions): Promise<void> {
  const signals = new QuitSignals();
  const service = await Service.open({
    protocol: 'http',
    address: { host, port },
    backlog: BACKLOG,
    sizing: { kind: 'fixed', workers, replacesDead: true },
    checkMs: CHECK_MS,
    spoolFolder: mkdtempSync(join(tmpdir(), 'fairway-spool-')),
    log: { notice: (message) => console.error(message), detail: () => {} },
    load: build,
    revision: watched === undefined ? undefined : () => revisionOf(watched),
  }).catch((error) => {
    // Ctrl-C also reaches a worker that is still starting, which is no failure.
    if (!signals.hasCome) throw error;
  });
  if (!service) return;
  if ('port' in service.address) onListening(`http://${isIPv6(host) ? `[${host}]` : host}:${service.address.port}`);
  await signals.quitOnOne(service, GRACE_MS);
}

/** The name, size and time of each source. Looking works on every file system, where change events do not. */
function revisionOf(path: string): string {
  try {
    const status = statSync(path);
    if (!status.isDirectory()) return `${path} ${status.size} ${status.mtimeMs}\n`;
    return readdirSync(path, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .filter((entry) => entry.isDirectory() || dialectOfFile(entry.name) || isCFile(entry.name))
      .map(({ name }) => revisionOf(join(path, name)))
      .join('');
  } catch {
    // An editor is replacing it.
    return '';
  }
}
