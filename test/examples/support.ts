import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { fastCgiServer } from '../../bench/harness/nginx.ts';
import { foldersOf } from '../../src/runtime/apps/folders.ts';
import { atEnd, eventually, startNginx } from '../services/support.ts';
import { FAIRWAY, fairway, freePort, ROOT, scratchFolder } from '../support/environment.ts';

export const EXAMPLES = join(ROOT, 'examples');

/** Runs a command that serves until it is stopped, and gives the origin that it announces. */
export async function startServing(program, args) {
  const server = spawn(program, args, { env: { ...process.env, FAIRWAY_HOME: scratchFolder() } });
  const ended = once(server, 'exit');
  atEnd(() => server.kill() && ended);
  let output = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (bytes) => (output += bytes));
  await Promise.race([eventually(() => expect(output).toMatch(/http:\S+\n/)), ended]);
  return /http:\S+/.exec(output)?.[0] ?? expect.fail(output);
}

/** As its README starts it. Gives the URL with which the application's own start. */
export async function served(name) {
  return `${await startServing(process.execPath, [FAIRWAY, 'serve', join(EXAMPLES, name), '--port', '0'])}/${name}`;
}

/** Built with gg for a database server, run by mgrg on two workers, and reached through nginx. */
export async function behindNginx(name, vendor, configuration) {
  const folder = scratchFolder();
  const env = { ...process.env, FAIRWAY_HOME: scratchFolder() };
  cpSync(join(EXAMPLES, name), folder, { recursive: true });
  writeFileSync(join(folder, 'db'), configuration);
  const run = (...args) => fairway(args, { cwd: folder, env });
  atEnd(() => run('mgrg', '-m', 'quit', name));
  for (const command of [
    ['gg', '-k', name],
    ['gg', '-q', `--db=${vendor}:db`],
    ['mgrg', '-w', '2', name],
  ]) {
    const { status, stderr } = run(...command);
    expect(status, stderr).toBe(0);
  }
  const port = await freePort();
  startNginx(fastCgiServer(port, `unix:${foldersOf('golf', env.FAIRWAY_HOME, name).socket}`));
  const base = `http://127.0.0.1:${port}/${name}`;
  await eventually(async () => expect((await fetch(`${base}/page/style`)).status).toBe(200));
  return base;
}

export function post(url, fields, headers = {}) {
  return fetch(url, { method: 'POST', body: new URLSearchParams(fields), headers, redirect: 'manual' });
}
