import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { FAIRWAY, fairway, scratchFolder } from '../support/environment.ts';
import { expectText, fixture, lacksChromium, useBrowser } from './support.ts';

const pages = scratchFolder();
let watcher;
let said = '';
let url;

const saying = () => expect.poll(() => said, { timeout: 60_000 });

function edit(file, from, to) {
  said = '';
  writeFileSync(join(pages, file), readFileSync(join(pages, file), 'utf8').replace(from, to));
}

beforeAll(async () => {
  cpSync(fixture('golf-601'), pages, { recursive: true });
  watcher = spawn(process.execPath, [FAIRWAY, 'site', pages, '--watch', '--port', '0', '--out', scratchFolder()]);
  for (const stream of [watcher.stdout, watcher.stderr]) stream.on('data', (text) => (said += text));
  await vi.waitUntil(() => said.includes('Serving'), { timeout: 60_000 });
  [url] = /http:\S+/.exec(said);
});

afterAll(async () => {
  watcher.kill('SIGINT');
  expect(await once(watcher, 'exit')).toEqual([130, null]);
});

test('an edit runs that page alone again, and gives the results of a whole run', async () => {
  edit('print-out.2gg', 'two under', 'two  under');
  await saying().toMatch(/Ran print-out\.2gg again\.\n.*5 passed, 2 failed/);
  const served = await (await fetch(`${url}results.json`)).json();
  expect(served).toEqual(JSON.parse(fairway(['test', pages, '--json']).stdout));
});

test('only the site is served', async () => {
  expect((await fetch(url)).status).toBe(200);
  expect((await fetch(`${url}..%2f..%2fpackage.json`)).status).toBe(404);
});

describe.skipIf(lacksChromium())('in Chromium', () => {
  const open = useBrowser();

  test('an edit to prose runs nothing, and the open page reloads', async () => {
    const page = await open(`${url}golf-601/new-hash.html`);
    edit('new-hash.2gg', 'table of clubs', 'table of balls');
    await saying().toContain('No example changed.');
    await expectText(page.locator('.lead')).toBe('Make a table of balls.');
  });
});
