import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { FAIRWAY, fairway, folderWith, isAlive } from '../support/environment.ts';
import { eventually, exchange, LANES, linesUpTo, PROGRAM, rawClient, serve } from './support.ts';

const request = (line, headers = '', body = '') => `${line} HTTP/1.1\r\nHost: h\r\n${headers}\r\n${body}`;
const CLOSE = 'Connection: close\r\n';

const EXTRAS = `
%% /t/created public
    out-header use content-type "text/plain" status-id 201 status-text "Created"
    print-out "made"
%%
%% /t/fails public
    report-error "%s", "for the log alone"
%%
%% /t/flushes public
    print-out "early"
    flush-output
    call-handler "/t/hold"
%%
`;

describe.each(LANES)('fairway serve, lane %s', (lane) => {
  let site: Awaited<ReturnType<typeof serve>>;
  let marks = 0;
  beforeAll(async () => {
    const environment = { FAIRWAY_LANE: lane, LIBFCGI_IS_AF_UNIX_KEEPER_POLL_TIMEOUT: '1000' };
    site = await serve(PROGRAM + EXTRAS, ['--workers', '2', '--max-upload', '3000000'], environment);
  });

  /** Occupies a worker from a connection that has been kept. */
  async function hold(handler = 'hold') {
    const mark = join(site.folder, `.mark${++marks}`);
    const client = rawClient(site.address);
    client.socket.write(request('GET /t/echo/say=warm'));
    await eventually(() => expect(client.received).toContain('warm'));
    client.socket.write(request(`GET /t/${handler}?mark=${mark}`, CLOSE));
    const pid = await eventually(() => Number(readFileSync(mark, 'utf8')) || expect.fail());
    return { client, pid, release: () => rmSync(mark) };
  }

  test('answers with or without the application path, and decodes the path once', async () => {
    expect(await site.get('/app/t/echo/say=a%20b%2541')).toBe('a b%41');
    expect(await site.get('/t/echo?say=a+b')).toBe('a b');
  });

  test("turns the handler's header into HTTP", async () => {
    const response = await fetch(`${site.origin}/t/created`);
    expect([response.status, response.statusText, await response.text()]).toEqual([201, 'Created', 'made']);
    expect(Object.fromEntries(response.headers)).toMatchObject({ 'content-type': 'text/plain', 'content-length': '4' });
    expect(await exchange(site.address, request('HEAD /t/created', CLOSE))).toMatch(/Length: 4\r\n.*\r\n\r\n$/s);
  });

  test('gives the variables that a web server would, but none that a header could forge', async () => {
    const headers = { 'X-User': 'ann', X_Role: 'admin', Proxy: 'somewhere' };
    const names = ['REMOTE_ADDR', 'HTTP_X_USER', 'HTTP_X_ROLE'];
    const values = await Promise.all(names.map((name) => site.get(`/t/variable/name=${name}`, { headers })));
    expect(values).toEqual(['127.0.0.1', 'ann', '']);
    expect(await site.get('/t/variable/name=HTTP_PROXY', { headers })).not.toBe('somewhere');
  });

  test('tells the log, and not the client, why a request failed', async () => {
    const response = await fetch(`${site.origin}/t/fails`);
    expect([response.status, await response.text()]).toEqual([500, '']);
    await eventually(() => expect(site.output.stderr).toContain('for the log alone'));
    expect(await site.get('/t/secret')).toBe('');
  });

  test('answers requests that are sent ahead, in order', async () => {
    const ahead =
      request('GET /t/echo/say=one') + request('GET /t/echo/say=two') + request('GET /t/echo/say=end', CLOSE);
    expect((await exchange(site.address, ahead)).match(/one|two|end/g)).toEqual(['one', 'two', 'end']);
  });

  test('takes a chunked body after 100 Continue', async () => {
    const client = rawClient(site.address);
    const headers = 'Content-Type: text/plain\r\nTransfer-Encoding: chunked\r\nExpect: 100-continue\r\n';
    client.socket.write(request('POST /t/echo', headers + CLOSE));
    await eventually(() => expect(client.received).toBe('HTTP/1.1 100 Continue\r\n\r\n'));
    client.socket.write('3\r\nfai\r\n4\r\nrway\r\n0\r\n\r\n');
    expect(await client.closed).toMatch(/\r\n\r\nfairway$/);
  });

  test('carries a long body both ways, and keeps no file of it', async () => {
    const body = linesUpTo(200_000);
    expect((await site.get('/t/echo', { method: 'POST', body })) === body).toBe(true);
    const spool = readdirSync(site.folder).find((name) => name.startsWith('fairway-spool'));
    await eventually(() => expect(readdirSync(join(site.folder, spool))).toEqual([]));
  });

  test.each([
    [400, 'nonsense\r\n\r\n'],
    [400, 'GET /t/echo HTTP/1.1\r\n\r\n'],
    [400, request('GET /t/%zz')],
    [400, request('GET /t/echo', 'Bad Name: 1\r\n')],
    [400, request('GET /t/echo', 'Folded: 1\r\n more\r\n')],
    [400, request('POST /t/echo', 'Content-Length: -1\r\n')],
    [400, request('POST /t/echo', 'Content-Length: 1\r\nContent-Length: 2\r\n')],
    [400, request('POST /t/echo', 'Content-Length: 1\r\nTransfer-Encoding: chunked\r\n')],
    [400, request('POST /t/echo', 'Transfer-Encoding: chunked\r\n', '1\r\ntoo long\r\n')],
    [408, 'GET /t/echo HTTP/1.1\r\nHo'],
    [413, request('POST /t/echo', 'Content-Length: 3000001\r\n')],
    [413, request('POST /t/echo', 'Transfer-Encoding: chunked\r\n', 'ffffff\r\n')],
    [414, request(`GET /${'a'.repeat(70_000)}`)],
    [417, request('POST /t/echo', 'Expect: wonders\r\n')],
    [431, request('GET /t/echo', `Long: ${'a'.repeat(70_000)}\r\n`)],
    [501, request('POST /t/echo', 'Transfer-Encoding: gzip\r\n')],
    [505, 'GET /t/echo HTTP/2.0\r\n\r\n'],
  ])('refuses bad input with %i (%#), and serves on', async (status, text) => {
    expect(await exchange(site.address, text)).toMatch(new RegExp(`^HTTP/1.1 ${status} `));
    expect(await site.get('/t/echo/say=fine')).toBe('fine');
  });

  test('clients that stall, leave or do not read occupy no worker', async () => {
    const held = await hold();
    const stalled = rawClient(site.address);
    stalled.socket.write(request('POST /t/echo', `Content-Type: text/plain\r\nContent-Length: 4\r\n${CLOSE}`, 'ab'));
    const [slow, leaving] = [rawClient(site.address), rawClient(site.address)];
    slow.socket.pause().write('GET /t/lines/count=1000000 HTTP/1.0\r\n\r\n');
    leaving.socket.once('data', () => leaving.socket.destroy()).write(request('GET /t/lines/count=1000000'));
    await leaving.closed;
    expect(await site.get('/t/echo/say=served')).toBe('served');
    slow.socket.resume();
    stalled.socket.write('cd');
    expect(await stalled.closed).toMatch(/abcd$/);
    expect((await slow.closed).endsWith(`\r\n\r\n${linesUpTo(1_000_000)}`)).toBe(true);
    held.release();
    await held.client.closed;
  });

  test('no kept connection waits behind a busy worker while another is idle', async () => {
    const askAll = () => Promise.all(Array.from({ length: 16 }, () => site.get('/t/worker')));
    await askAll();
    const held = await hold();
    expect(await askAll()).not.toContain(`${held.pid}`);
    held.release();
    expect(await held.client.closed).toMatch(/released$/);
  });

  test('flush-output reaches the client while the handler runs', async () => {
    const held = await hold('flushes');
    await eventually(() => expect(held.client.received).toMatch(/5\r\nearly\r\n$/));
    held.release();
    expect(await held.client.closed).toMatch(/released\r\n0\r\n\r\n$/);
  });

  test('a killed worker loses the request that it held, and none that was waiting', async () => {
    const [doomed, other] = [await hold(), await hold()];
    const waiting = Array.from({ length: 16 }, (_, n) => site.get(`/t/echo/say=${n}`));
    process.kill(doomed.pid, 'SIGKILL');
    expect(await doomed.client.closed).not.toContain('released');
    expect(await Promise.all(waiting)).toEqual(waiting.map((_, n) => `${n}`));
    other.release();
    expect(await other.client.closed).toMatch(/released$/);
  });

  test('Ctrl-C lets a request finish, and leaves no process or file behind', async () => {
    const held = await hold();
    const idle = Number(await site.get('/t/worker'));
    process.kill(-site.server.pid, 'SIGINT');
    await eventually(() => expect(isAlive(idle)).toBe(false));
    held.release();
    expect(await held.client.closed).toMatch(/released$/);
    expect(await site.ended).toEqual([0, null]);
    expect(isAlive(held.pid)).toBe(false);
    expect(readdirSync(site.folder).filter((name) => name.startsWith('fairway-spool'))).toEqual([]);
  });
});

test('--watch takes up an edit, and keeps the last good build while the source is broken', async () => {
  const saying = (text) => `%% /t public\n    print-out ${text}\n%%\n`;
  const site = await serve(saying('"first"'), ['--watch']);
  writeFileSync(join(site.folder, 't.golf'), saying('undeclared'));
  await eventually(() => expect(site.output.stderr).toContain('t.golf:2'));
  expect(await site.get('/t')).toBe('first');
  writeFileSync(join(site.folder, 't.golf'), saying('"second"'));
  await eventually(async () => expect(await site.get('/t')).toBe('second'));

  const env = { ...process.env, FAIRWAY_HOME: join(site.folder, '.home') };
  const second = fairway(['serve', site.folder, '--port', `${site.address.port}`], { env });
  expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining('another program is using it') });
  expect(existsSync(join(site.folder, '.vappname'))).toBe(false);
});

test('Ctrl-C while the workers start is no failure, and leaves nothing behind', async () => {
  const cwd = folderWith({
    't.golf': PROGRAM,
    'interrupt.cjs': "if (process.argv.includes('worker')) process.kill(-process.ppid, 'SIGINT');",
  });
  const env = {
    FAIRWAY_HOME: join(cwd, '.home'),
    TMPDIR: cwd,
    NODE_OPTIONS: `--require ${join(cwd, 'interrupt.cjs')}`,
  };
  const args = [FAIRWAY, 'serve', 't.golf', '--port', '0', '--workers', '1'];
  const server = spawn(process.execPath, args, { cwd, env, detached: true, stdio: 'ignore' });
  expect(await once(server, 'exit')).toEqual([0, null]);
  expect(readdirSync(cwd).filter((name) => name.startsWith('fairway-spool'))).toEqual([]);
});
