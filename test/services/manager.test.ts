import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { Scaler } from '../../src/runtime/services/manager/scaling.ts';
import { FAIRWAY, fairway, freePort, isAlive, lacks, scratchFolder } from '../support/environment.ts';
import { application, call, eventually, PROGRAM } from './support.ts';

describe('mgrg', () => {
  let app: ReturnType<typeof application>;
  beforeAll(() => {
    app = application(PROGRAM);
  });

  function launch(...args) {
    app.mgrg('-m', 'quit');
    expect(app.mgrg(...args)).toMatchObject({ status: 0 });
  }

  async function hold(name) {
    const mark = join(app.folder, name);
    const reply = app.get('/t/hold', `mark=${mark}`);
    const pid = await eventually(() => Number(readFileSync(mark, 'utf8')) || expect.fail());
    return { reply, pid, release: () => rmSync(mark) };
  }

  test.each([
    [['-w', '0'], 'from 1 to 4096'],
    [['-w', '1', '-d'], 'cannot be used with'],
    [['--min-worker=3', '--max-worker=3'], 'must be more than'],
    [['-a', "'open"], 'never closed'],
    [['-c', 'absent'], 'does not exist'],
    [['-m', 'start'], 'no manager running'],
  ])('%j fails with 255', (args, message) => {
    expect(app.mgrg(...args)).toMatchObject({ status: 255, stderr: expect.stringContaining(message) });
  });

  test('-r keeps others from the socket', () => {
    expect(app.mgrg('-i', '-r', `${process.getgid()}`).status).toBe(0);
    expect(statSync(dirname(app.folders.socket)).mode & 0o777).toBe(0o750);
  });

  test('an adaptive pool starts from no workers, and grows while clients wait', async () => {
    launch('--min-worker=0', '--max-worker=2');
    expect(app.processes('worker')).toEqual([]);
    const held = [await hold('a'), await hold('b')];
    const third = app.get('/t/echo/say=third');
    expect(app.processes('worker')).toEqual(held.map(({ pid }) => pid));
    for (const { release } of held) release();
    expect((await third).data).toBe('third');
  });

  test('a client that comes while the workers are stopped is served when they start', async () => {
    launch('-w', '1');
    app.mgrg('-m', 'stop');
    expect(app.processes('worker')).toEqual([]);
    const reply = app.get('/t/echo/say=patient');
    app.mgrg('-m', 'start');
    expect((await reply).data).toBe('patient');
  });

  test('-n leaves a dead worker unreplaced, and -g an old build running', async () => {
    launch('-w', '2', '-n', '-g');
    const [doomed, survivor] = app.processes('worker');
    app.build(`${PROGRAM}\n`);
    process.kill(doomed, 'SIGKILL');
    await eventually(() =>
      expect(readFileSync(join(app.folders.manager, 'log'), 'utf8')).toContain('killed by SIGKILL'),
    );
    expect(app.processes('worker')).toEqual([survivor]);
  });

  test('workers die with a killed manager, and another can start', async () => {
    launch('-w', '1');
    const held = await hold('c');
    process.kill(app.processes('manager')[0], 'SIGKILL');
    expect((await held.reply).statusText).toContain('before its reply was whole');
    expect(app.mgrg('-w', '1').status).toBe(0);
    expect((await app.get('/t/echo/say=again')).data).toBe('again');
  });

  test('-f serves until SIGTERM, lets a request finish, and removes its socket', async () => {
    app.mgrg('-m', 'quit');
    const manager = spawn(process.execPath, [FAIRWAY, 'mgrg', '-f', '-w', '1', 'app'], { env: app.env });
    const ended = once(manager, 'exit');
    await once(manager.stdout, 'data');
    const held = await hold('d');
    manager.kill();
    await eventually(() => expect(app.mgrg('-m', 'status').stdout).toContain('leaving'));
    held.release();
    expect((await held.reply).data).toBe('released');
    expect(await ended).toEqual([0, null]);
    expect([isAlive(held.pid), existsSync(app.folders.socket)]).toEqual([false, false]);
  });

  test('a second order to quit kills a worker that is still busy', async () => {
    launch('-w', '1');
    const held = await hold('e');
    process.kill(app.processes('manager')[0], 'SIGTERM');
    expect(app.mgrg('-m', 'quit').status).toBe(0);
    expect((await held.reply).data).toBe('');
    expect(app.mgrg('-m', 'status').status).toBe(255);
  });

  test('FCGI_WEB_SERVER_ADDRS says who may connect', async () => {
    const port = await freePort();
    const ask = async (allowed) => {
      app.mgrg('-m', 'quit');
      const env = { ...app.env, FCGI_WEB_SERVER_ADDRS: allowed };
      fairway(['mgrg', '-w', '1', '-z', '-p', `${port}`, '--host', '127.0.0.1', 'app'], { env });
      return (await call(`127.0.0.1:${port}`, { SCRIPT_NAME: '/app/t/echo/say=in' })).data;
    };
    expect([await ask('127.0.0.2, 127.0.0.1'), await ask('127.0.0.2')]).toEqual(['in', '']);
  });

  test.skipIf(lacks('python3', spawnSync('python3', ['-V']).status === 0))('-c runs any FastCGI program', async () => {
    const program = join(app.folder, 'other');
    const script = String.raw`#!/usr/bin/env python3
import socket, sys
listener = socket.socket(fileno=0)
while True:
    client, _ = listener.accept()
    client.recv(9999)
    client.sendall(b'\1\6\0\1\0\2\0\0' + sys.argv[1].encode() + b'\1\3\0\1\0\10' + bytes(10))
    client.close()
`;
    writeFileSync(program, script, { mode: 0o755 });
    launch('-w', '1', '-c', program, '-a', 'hi');
    expect((await app.get('/any')).data).toBe('hi');
  });
});

test('-i -u makes the application for another user if root asks, and not otherwise', () => {
  const folder = scratchFolder();
  chmodSync(folder, 0o777);
  const env = { ...process.env, FAIRWAY_HOME: folder };
  const { status, stderr } = fairway(['mgrg', '-i', '-u', 'nobody', 'app'], { cwd: folder, env });
  if (process.getuid() !== 0) expect([status, stderr]).toEqual([255, expect.stringContaining('only root can')]);
  else expect(statSync(join(folder, 'var/lib/gg/app/app')).uid).toBe(Number(execFileSync('id', ['-u', 'nobody'])));
});

test('a socket whose path is too long for an address works, with a warning', async () => {
  const app = application(PROGRAM, { home: `.${'deep'.repeat(30)}` });
  expect(app.mgrg('-w', '1').stdout).toContain('a web server cannot');
  expect(statSync(app.folders.socket).isSocket()).toBe(true);
  expect((await app.get('/t/echo/say=deep')).data).toBe('deep');
  expect(app.mgrg('-w', '1').status).toBe(1);
});

test('an adaptive pool grows only under a lasting wait, and shrinks step by step after the release time', () => {
  const scaler = new Scaler({ kind: 'adaptive', min: 1, max: 3, releaseSeconds: 5 });
  const waits = { 0: true, 100: false, 200: true, 300: true, 400: true, 500: true };
  const calm = { 5400: false, 5500: false, 5600: false, 6500: false, 9000: false };
  let size = 1;
  const sizes = Object.entries({ ...waits, ...calm }).map(([now, clientsWait]) => {
    size = scaler.nextSize(size, clientsWait, Number(now));
    return size;
  });
  expect(sizes).toEqual([1, 1, 1, 2, 3, 3, 3, 2, 2, 1, 1]);
});
