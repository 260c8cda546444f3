import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { afterAll, expect, vi } from 'vitest';
import { configureNginx } from '../../bench/harness/nginx.ts';
import { foldersOf } from '../../src/runtime/apps/folders.ts';
import { callFastCgi } from '../../src/runtime/services/fastcgi/client.ts';
import { FAIRWAY, fairway, findProgram, scratchFolder } from '../support/environment.ts';

/** Every test of a service runs both ways: through the fast lane, and through the manager alone. */
export const LANES = ['on', 'off'];

const cleanups = [];
afterAll(async () => {
  for (const cleanup of cleanups.reverse()) await cleanup();
});

export const atEnd = (cleanup) => cleanups.push(cleanup);

export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

/** Handlers for most tests. `/hold` says which worker it is on in a file, and runs until that file is removed. */
export const PROGRAM = `
%% /t/worker public
    get-req process-id to pid
    print-out pid
%%
%% /t/echo public
    get-param say
    request-body body
    print-out say
    print-out body
%%
%% /t/variable public
    get-param name
    get-sys environment name to value
    print-out value
%%
%% /t/lines public
    get-param count type number
    start-loop repeat count use i
        @line <<print-out i>>
    end-loop
%%
%% /t/hold public
    get-param mark
    get-req process-id to pid
    number-string pid to text
    write-file mark from text
    start-loop repeat 6000
        stat-file mark size size
        if-true size equal GG_ERR_FAILED
            break-loop
        end-if
        pause-program 10
    end-loop
    print-out "released"
%%
%% /t/secret private
    print-out "secret"
%%
`;

export const linesUpTo = (count) => Array.from({ length: count }, (_, i) => `line ${i + 1}\n`).join('');

/** `fairway serve` on a free port. */
export async function serve(source, args = [], environment = {}) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 't.golf'), source);
  const server = spawn(process.execPath, [FAIRWAY, 'serve', folder, '--port', '0', '--name', 'app', ...args], {
    env: { ...process.env, FAIRWAY_HOME: join(folder, '.home'), TMPDIR: folder, ...environment },
    detached: true,
  });
  const ended = once(server, 'exit');
  atEnd(() => server.kill() && ended);
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) server[stream].on('data', (bytes) => (output[stream] += bytes));
  await Promise.race([once(server.stdout, 'data'), ended]);
  const [origin, port] = /http:\S+:(\d+)/.exec(output.stdout) ?? expect.fail(output.stderr);
  const get = async (path, options) => (await fetch(origin + path, options)).text();
  return { folder, server, ended, output, origin, address: { host: '127.0.0.1', port: Number(port) }, get };
}

/** An application named app, built, with the commands to manage it. */
export function application(source, { environment = {}, buildFlags = [], home = '.home' } = {}) {
  const folder = scratchFolder();
  const env = { ...process.env, FAIRWAY_HOME: join(folder, home), ...environment };
  const run = (...args) => fairway(args, { cwd: folder, env });
  const build = (text) => {
    writeFileSync(join(folder, 't.golf'), text);
    expect(run('gg', '-q', ...buildFlags)).toMatchObject({ status: 0 });
  };
  expect(run('mgrg', '-i', 'app')).toMatchObject({ status: 0 });
  build(source);
  atEnd(() => run('mgrg', '-m', 'quit', 'app'));
  const folders = foldersOf('golf', env.FAIRWAY_HOME, 'app');
  const mgrg = (...args) => run('mgrg', ...args, 'app');
  const processes = (kind) =>
    [...mgrg('-m', 'status').stdout.matchAll(new RegExp(`^${kind} (\\d+)`, 'gm'))].map(([, pid]) => Number(pid));
  const get = (path, query = '') =>
    call(folders.socket, { SCRIPT_NAME: `/app${path}`, QUERY_STRING: query, GG_SILENT_HEADER: 'yes' });
  return { folder, folders, env, build, mgrg, processes, get };
}

export async function call(location, variables, { body = undefined, timeoutSeconds = 60 } = {}) {
  const reply = { data: '', error: '' };
  const ending = await callFastCgi({
    location,
    variables: new Map(Object.entries({ REQUEST_METHOD: 'GET', ...variables })),
    body,
    timeoutSeconds,
    onOutput: (text) => (reply.data += text),
    onError: (text) => (reply.error += text),
  });
  return { ...reply, ...ending };
}

/** A connection for sending exact bytes. `closed` gives all that came back. */
export function rawClient(address) {
  const socket = connect(address).setEncoding('latin1').setDefaultEncoding('latin1');
  const client = { socket, received: '', closed: undefined };
  socket.on('data', (text) => (client.received += text)).on('error', () => {});
  client.closed = new Promise((resolve) => socket.on('close', () => resolve(client.received)));
  atEnd(() => socket.destroy());
  return client;
}

/** Sends `text`, and gives what comes back before the server closes. */
export function exchange(address, text) {
  const client = rawClient(address);
  client.socket.write(text);
  return client.closed;
}

/** Starts `server` on loopback, until the test file ends, and gives its port. */
export async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => server.close().closeAllConnections?.());
  return server.address().port;
}

/** Runs nginx on the given body of an `http` block, until the test file ends. */
export function startNginx(http) {
  const nginx = spawn(findProgram('nginx'), configureNginx(scratchFolder(), http), { stdio: 'ignore' });
  atEnd(() => nginx.kill() && once(nginx, 'exit'));
}
