import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fairway, folderWith, ROOT, scratchFolder } from '../support/environment.ts';
import { golf, output, page } from '../support/pages.ts';
import { manualOf, runPage } from './support.ts';

const shouting = (stated) => page(golf('set-string word = "fore"\nupper-string word\nprint-out word'), output(stated));

describe('fairway test', () => {
  test('--json prints the contract and nothing else, and writes nothing', () => {
    const cwd = folderWith({ 'a.md': shouting('FORE') });
    const { stdout, stderr, status } = fairway(['test', 'a.md', '--json'], { cwd });
    expect({ status, stderr, files: readdirSync(cwd) }).toEqual({ status: 0, stderr: '', files: ['a.md'] });
    expect(JSON.parse(stdout)).toMatchObject({
      format: 1,
      manual: { name: expect.any(String), version: expect.any(String) },
      implementation: { name: 'fairway' },
      results: [
        {
          id: expect.stringMatching(/^sample\/\w{8}$/),
          file: 'a.md',
          line: 6,
          check: 'output',
          verdict: 'pass',
          expected: 'FORE',
          actual: 'FORE',
          message: '',
        },
      ],
    });
  });

  test('one changed character fails with a diff, unless the baseline failed too', () => {
    const cwd = folderWith({ 'a.md': shouting('FORA') });
    const { stdout, status } = fairway(['test', 'a.md', '--out=old.json', '--junit=junit.xml', '--annotations'], {
      cwd,
    });
    expect(status).toBe(1);
    expect(stdout).toMatch(/^FAIL a\.md:6 .*\n.*\n.*\n {4}- FORA\n {4}\+ FORE\n/m);
    expect(stdout).toMatch(/^::error file=a\.md,line=\d+/m);
    expect(stdout).toMatch(/\n0 passed, 1 failed, 0 skipped\n$/);
    expect(stdout).not.toContain('\x1b');
    expect(readFileSync(join(cwd, 'junit.xml'), 'utf8')).toContain('<failure');
    expect(fairway(['test', 'a.md', '--baseline=old.json'], { cwd }).status).toBe(0);
  });

  test('a broken statement fails', () => {
    const copy = scratchFolder();
    for (const path of ['package.json', 'dist/fairway.cjs', 'dist/bundle.js']) {
      cpSync(join(ROOT, path), join(copy, path));
    }
    const bundle = readFileSync(join(copy, 'dist/bundle.js'), 'utf8');
    // The two statements trade names, so each does the other's work.
    const broken = bundle.replace(
      /"(upper|lower)-string"/g,
      (_, name) => `"${name === 'upper' ? 'lower' : 'upper'}-string"`,
    );
    expect(broken).not.toBe(bundle);
    writeFileSync(join(copy, 'dist/bundle.js'), broken);
    const args = [join(copy, 'dist/fairway.cjs'), 'test', folderWith({ 'a.md': shouting('FORE') })];
    const { stdout, status } = spawnSync(process.execPath, args, { encoding: 'utf8', env: {} });
    expect({ status, stdout }).toEqual({ status: 1, stdout: expect.stringContaining('+ fore') });
  });

  test.each([
    [{ 'a.md': page('Only words.') }, [], 'no example to test'],
    [{ 'a.md': shouting('FORE') }, ['--filter=absent'], 'matches "absent"'],
    [{ 'a.md': shouting('FORE') }, ['--shard=3/2'], 'from 1 to N'],
    [{}, [], 'page'],
  ])('nothing to test is never a pass: %j %j', (files, flags, message) => {
    expect(fairway(['test', folderWith(files), ...flags])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});

test('shards part the examples evenly', async () => {
  const text = page(...[1, 2, 3, 4, 5].flatMap((number) => [golf(`@${number}`), output(number)]));
  const shards = [
    await runPage(text, { shard: { index: 1, count: 2 } }),
    await runPage(text, { shard: { index: 2, count: 2 } }),
  ];
  expect(shards.map(({ results }) => results.map(({ expected }) => expected).join(''))).toEqual(['135', '24']);
  const [{ id }] = (await manualOf(text)).pages[0].examples;
  expect((await runPage(text, { filter: id })).results).toMatchObject([{ id }]);
});

test('one of a kind is counted in the singular', () => {
  const { stdout } = fairway(['test', join(ROOT, 'specs/trim-string.md'), '--shard=1/999']);
  expect(stdout).toContain(': 1 SYNTAX block.');
});
