import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { afterAll, beforeAll, expect } from 'vitest';
import { fairway, findProgram, lacks, scratchFolder } from '../support/environment.ts';

export const fixture = (name) => join(import.meta.dirname, 'fixtures', name);

/** Two versions of a small manual with a failure and two errata, and a page full of markup. */
export const SAMPLE = [
  ...['golf-601', 'gliimly-136', 'markup'].map(fixture),
  '--sidecars',
  fixture('sidecars'),
  '--history',
  fixture('no-history.json'),
];

export function buildSite(args, out = scratchFolder()) {
  const { status, stdout, stderr } = fairway(['site', ...args, '--out', out]);
  return { out, status, stdout, stderr, read: (path) => readFileSync(join(out, path), 'utf8') };
}

export function filesIn(folder) {
  return readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile());
}

/** The links, scripts, styles and images of a site that lead to no file or to no anchor, and the ids used twice. */
export function brokenLinks(folder) {
  const files = new Set(filesIn(folder));
  const pages = new Map(
    [...files].filter((path) => path.endsWith('.html')).map((path) => [path, readFileSync(join(folder, path), 'utf8')]),
  );
  const broken = [];
  for (const [path, source] of pages) {
    const ids = Array.from(source.matchAll(/ id="([^"]*)"/g), ([, id]) => id);
    if (new Set(ids).size < ids.length) broken.push(`${path}: an id comes twice`);
    for (const [, attribute, link] of source.matchAll(/ (href|src)="([^"]*)"/g)) {
      if (attribute === 'href' && /^(https?|mailto):/.test(link)) continue;
      const url = new URL(link, `site://host/sub/${path}`);
      const target = url.pathname.replace('/sub/', '');
      const hasAnchor = url.hash === '' || pages.get(target)?.includes(` id="${url.hash.slice(1)}"`);
      if (url.host !== 'host' || !files.has(target) || !hasAnchor) broken.push(`${path}: ${link}`);
    }
  }
  return broken;
}

const CHROMIUM = ['chromium', 'chromium-browser', 'google-chrome'].map(findProgram).find(Boolean);
const CHROMIUM_FLAGS = ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
export const lacksChromium = () => lacks('Chromium', CHROMIUM);

const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript', '.svg': 'image/svg+xml' };
const PATIENCE_MS = 60_000;
const SUB_PATH = '/some/sub-path/';

/** Serves a folder on loopback, under a sub-path. */
export async function serve(folder) {
  const files = new Set(filesIn(folder).map((path) => SUB_PATH + path));
  const server = createServer(({ url }, response) => {
    const [path] = url.split('?');
    if (!files.has(path)) return response.writeHead(404).end();
    response.writeHead(200, { 'content-type': TYPES[extname(path)] ?? 'application/octet-stream' });
    response.end(readFileSync(join(folder, path.slice(SUB_PATH.length))));
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${server.address().port}${SUB_PATH}`;
}

/** One browser for a suite. Gives `open(url, options)`; a page that throws, alerts or reaches outside fails the suite. */
export function useBrowser() {
  let browser;
  const faults = [];
  beforeAll(async () => {
    const { chromium } = await import('playwright-core');
    browser = await chromium.launch({ executablePath: CHROMIUM, args: CHROMIUM_FLAGS });
  });
  afterAll(async () => {
    await browser.close();
    expect(faults).toEqual([]);
  });
  return async (url, options = {}) => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
    context.setDefaultTimeout(PATIENCE_MS);
    context.on('request', (request) => {
      if (/^https?:(?!\/\/127\.0\.0\.1:)/.test(request.url())) faults.push(`reached for ${request.url()}`);
    });
    const page = await context.newPage();
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('dialog', (dialog) => {
      faults.push(`alert: ${dialog.message()}`);
      return dialog.dismiss();
    });
    await page.goto(url);
    return page;
  };
}

/** Waits until the text of `locator` fits. */
export const expectText = (locator) => expect.poll(() => locator.textContent(), { timeout: PATIENCE_MS });
