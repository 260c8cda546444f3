import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, ROOT } from '../support/environment.ts';

function installedCopy() {
  const folder = folderWith({ 'a.golf': '@golf', 'a.rim': 'print-out 1.5 + 1 new-line' });
  for (const path of ['package.json', 'dist/fairway.cjs', 'dist/bundle.js'])
    cpSync(join(ROOT, path), join(folder, path));
  const env = { HOME: folder };
  return {
    folder,
    cache: join(folder, 'dist/cache/run.cache'),
    run: (file) =>
      spawnSync(process.execPath, ['dist/fairway.cjs', 'run', file], { cwd: folder, env, encoding: 'utf8' }).stdout,
  };
}

test('a command writes its code cache once, and then uses it', () => {
  const { run, cache } = installedCopy();
  expect(run('a.golf')).toBe('golf\n');
  const written = readFileSync(cache);
  expect(run('a.rim')).toBe('2.500000\n');
  expect(readFileSync(cache).equals(written)).toBe(true);
});

test.each([
  ['is cut short', (whole) => whole.subarray(0, whole.length >> 1)],
  ['is empty', () => ''],
  [
    'is from another build',
    (whole) => Buffer.from(whole.toString('latin1').replace(/"stamp":"./, '"stamp":"-'), 'latin1'),
  ],
])('a cache that %s is replaced', (_, damage) => {
  const { run, cache } = installedCopy();
  run('a.golf');
  const damaged = Buffer.from(damage(readFileSync(cache)));
  writeFileSync(cache, damaged);
  expect(run('a.golf')).toBe('golf\n');
  expect(readFileSync(cache).equals(damaged)).toBe(false);
});

test("where the installation cannot take the cache, the user's own folder does", () => {
  const { run, folder } = installedCopy();
  writeFileSync(join(folder, 'dist/cache'), '');
  expect(run('a.golf')).toBe('golf\n');
  expect(existsSync(join(folder, '.cache/fairway/run.cache'))).toBe(true);
});

test('running a plain program loads none of the modules of Node that are slow to load', () => {
  const folder = folderWith({
    'a.golf': '@golf',
    'list.cjs': "process.on('exit', () => require('fs').writeSync(2, process.moduleLoadList.join('\\n')));",
  });
  const args = ['--require', './list.cjs', join(ROOT, 'dist/fairway.cjs'), 'run', 'a.golf'];
  const { stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folder,
    env: { HOME: folder },
    encoding: 'utf8',
  });
  expect(stdout).toBe('golf\n');
  expect(stderr).toMatch(/^NativeModule vm$/m);
  expect(stderr).not.toMatch(/^NativeModule (child_process|crypto|dgram)$/m);
});
