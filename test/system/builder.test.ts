import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { shellWords } from '../../src/runtime/apps/flags.ts';
import { foldersOf } from '../../src/runtime/apps/folders.ts';
import { buildFile } from '../../src/runtime/apps/stored-build.ts';
import { fairway, scratchFolder } from '../support/environment.ts';
import { builder } from './support.ts';

const REQUEST = ['-r', '--req=/t', '--exec', '--silent-header'];

async function application(code, { tool = 'gg', file = 't.golf', flags = [] } = {}) {
  const place = { cwd: scratchFolder(), root: scratchFolder() };
  const write = (statements) => writeFileSync(join(place.cwd, file), `%% /t public\n${statements}\n%%\n`);
  const run = (...args) => builder([tool, ...args], place);
  write(code);
  expect(await run('-k', 'app', '-q', ...flags)).toMatchObject({ status: 0 });
  return { ...place, write, run, stored: buildFile(foldersOf('golf', place.root, 'app')) };
}

function editJson(path, changes) {
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), ...changes }));
}

describe('builds', () => {
  test('one that fails says where, and leaves the last one running', async () => {
    const app = await application('@first');
    app.write('@second\nprint-uot "x"');
    expect(await app.run('-q')).toMatchObject({ status: 2, stderr: expect.stringMatching(/^t\.golf:3: error/) });
    expect((await app.run(...REQUEST)).stdout).toBe('first\n');
  });

  test('one from another Fairway is compiled again from the sources stored with it', async () => {
    const app = await application('if-defined A\n@café\nend-defined', { flags: ['--cflag', '-DA'] });
    rmSync(join(app.cwd, 't.golf'));
    editJson(app.stored, { fairway: 'another', program: {} });
    expect((await app.run(...REQUEST)).stdout).toBe('café\n');
    expect(readFileSync(app.stored, 'utf8')).not.toContain('another');
  });

  test('one in a later format is refused', async () => {
    const app = await application('@hi');
    editJson(app.stored, { format: 2 });
    expect((await app.run(...REQUEST)).stderr).toMatch(/from a later Fairway/);
  });

  test("a database's configuration is filled in and copied", async () => {
    const app = await application('@hi');
    writeFileSync(join(app.cwd, 'stock'), `\${PLACE}/stock.db`);
    await builder(['gg', '-q', '--db=sqlite:stock'], { ...app, environment: { PLACE: 'data' } });
    expect(readFileSync(join(app.root, 'var/lib/gg/app/app/db/stock'), 'utf8')).toBe('data/stock.db');
  });

  test('flags for a C compiler get a note', async () => {
    const app = await application('@hi');
    const { status, stderr } = await app.run('-q', '--lflag', '-lm', '--cflag=-O2 -DA');
    expect([status, stderr]).toEqual([0, expect.stringMatching(/no effect: --lflag -O2\n$/)]);
  });

  test.each([
    [['--bogus'], /no option --bogus/],
    [[], /say what to do/],
    [['-k', '../up'], /cannot name an application/],
    [['-q', '--path=/a/b'], /end with the application's name/],
    [['-q', '--db=oracle:x'], /VENDOR:FILE/],
    [['-q', '--db=sqlite:absent'], /is missing/],
    [['-q', '--maxupload=big'], /whole number/],
    [['-r', '--req=t'], /start with a slash/],
    [['-r', '--req=/t', '--service', '--exec'], /did not answer/],
    [['-r', '--req=/t', '--app=/other', '--exec'], /has not been built/],
  ])('gg %j is wrong usage', async (args, message) => {
    const app = await application('@hi');
    expect(await app.run(...args)).toMatchObject({ status: 255, stderr: expect.stringMatching(message) });
  });
});

test('the printed script expands variables, and runs no command in a URL', async () => {
  const app = await application('get-param a\nprint-out a');
  const script = await app.run('-r', '--req=/t?a=$n"$(echo x)`echo y`\\', '--silent-header');
  const { stdout } = spawnSync('sh', ['-c', script.stdout], { env: { n: '7' }, encoding: 'utf8' });
  expect(stdout).toBe('7"$(echo x)`echo y`\\');
});

test('arguments are split as by a shell', () => {
  expect(shellWords(`a 'b c'"d\\"" \\$x ''`)).toEqual(['a', 'b cd"', '$x', '']);
  expect(() => shellWords("a 'b")).toThrow(/not closed/);
});

test('-e and -t show the last errors and trace files', async () => {
  const app = await application('get-param n\ntrace-run\nreport-error "no. %s", n', { flags: ['--trace'] });
  for (const n of [1, 2, 3]) await app.run('-r', `--req=/t/n=${n}`, '--exec');
  expect((await app.run('-e', '2')).stdout.match(/no\. \d|Backtrace/g)).toEqual(['no. 2', 'no. 3', 'Backtrace']);
  const [trace] = (await app.run('-t', '1')).stdout.split('\n');
  expect(readFileSync(trace, 'utf8')).toContain('(t.golf:3)| t');
});

test('-u fills in variables, and -m writes rules from the statement table', async () => {
  const home = scratchFolder();
  const place = { cwd: home, root: home, environment: { HOME: home, A: '1' }, stdin: `\${A} $A \${B}.` };
  expect((await builder(['gg', '-u'], place)).stdout).toBe('1 $A .');
  await builder(['rim', '-m'], place);
  expect(readFileSync(join(home, '.vim/syntax/rimstone.vim'), 'utf8')).toMatch(/dir-id.*read-dir.*RIM_OKAY/s);
});

test('a package installs elsewhere, and goes back a version only when told to', async () => {
  const app = await application('@packed', { tool: 'rim', file: 't.rim' });
  const elsewhere = { cwd: app.cwd, root: scratchFolder() };
  const install = async (version, ...flags) => {
    await app.run('-p', 'app', '--version', version);
    return (await builder(['rim', '-a', 'app.tar.gz', ...flags], elsewhere)).status;
  };
  expect([await install('1.10'), await install('1.9'), await install('1.9', '--downgrade')]).toEqual([0, 255, 0]);
  expect((await builder(['rim', ...REQUEST], elsewhere)).stdout).toBe('packed\n');
});

describe('fairway run', () => {
  function project(files) {
    const cwd = scratchFolder();
    mkdirSync(join(cwd, 'shop'));
    for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
    const env = { FAIRWAY_HOME: scratchFolder() };
    return { cwd, run: (...args) => fairway(['run', ...args], { cwd, env }) };
  }

  test('bare statements run, and an error names their own line', () => {
    const { run } = project({ '1st try.golf': 'get-param n\n@n=<<print-out n>>\nreport-error "%s", "stop"\n' });
    expect(run('1st try.golf', '?n=5')).toMatchObject({
      status: 1,
      stdout: 'n=5\n',
      stderr: expect.stringMatching(/^1st try\.golf:3: error: stop/),
    });
  });

  test('a folder gets its first public handler and an SQLite database that lasts', () => {
    const source = `%% /hidden\n%%\n%% /count public
      run-query @stock = "create table if not exists t (a)" no-loop
      run-query @stock = "insert into t values (1)" no-loop
      run-query @stock = "select count(*) from t" output n
        print-out n
      end-query\n%%\n`;
    const { cwd, run } = project({ 'shop/any.golf': source });
    expect(run('shop').stdout).toBe('1');
    expect(run('shop', '/count', '--header').stdout).toMatch(/Status: 200 OK\r\n\r\n2$/);
    expect(existsSync(join(cwd, 'shop/stock.sqlite'))).toBe(false);
  });

  test('a folder with no source is wrong usage', () => {
    expect(project({}).run('shop')).toMatchObject({ status: 2, stderr: expect.stringContaining('no source file') });
  });
});
