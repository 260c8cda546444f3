import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, lstatSync, openSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { FAIRWAY, fairway, folderWith, lacks, scratchFolder } from '../support/environment.ts';
import { golf, output, page } from '../support/pages.ts';

const PAGE = page(golf('@hi'), output('hi'));
const COMMANDS = [...fairway(['--help']).stdout.matchAll(/^ {2}(?!fairway)([a-z]+) /gm)].map(([, name]) => name);

test('every command has examples in its help, and refuses a flag that it does not know', () => {
  expect(COMMANDS).toContain('serve');
  for (const command of COMMANDS) {
    expect(fairway([command, '--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('\nExamples:\n') });
    expect(fairway([command, '--bogus'])).toMatchObject({ status: 2, stderr: expect.stringMatching(/^error: /) });
  }
});

test.each([
  [['test', 'a.md', '--out', '.'], '.: it is a folder, where a file is needed'],
  [['test', 'a.md', '--junit', 'a.md/x'], 'a.md/x: a file is in the way, where a folder is needed'],
  [['link', 'a.md'], 'a.md: it is a file, where a folder is needed'],
])('an output that cannot be written is named: %j', (args, message) => {
  const cwd = folderWith({ 'a.md': PAGE });
  expect(fairway(args, { cwd })).toMatchObject({ status: 2, stderr: `fairway: ${message}\n` });
  expect(readdirSync(cwd)).toEqual(['a.md']);
});

test('results are written through a link, and a private file stays private', () => {
  const cwd = folderWith({ 'a.md': PAGE, 'real.json': '' });
  const [link, real] = [join(cwd, 'link.json'), join(cwd, 'real.json')];
  symlinkSync(real, link);
  chmodSync(real, 0o600);
  fairway(['test', 'a.md', '--out', link], { cwd });
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(JSON.parse(readFileSync(real, 'utf8')).results).toHaveLength(1);
  expect(statSync(real).mode & 0o777).toBe(0o600);
});

describe.each(['test', 'extract'])('the output of %s', (command) => {
  const args = [command, folderWith({ 'a.md': PAGE }), '--json'];

  test('may lose its reader', async () => {
    const temporary = scratchFolder();
    const child = spawn(process.execPath, [FAIRWAY, ...args], { env: { TMPDIR: temporary } });
    child.stdout.destroy();
    expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [0, null]]);
    expect(readdirSync(temporary)).toEqual([]);
  });

  test.skipIf(lacks('/dev/full', existsSync('/dev/full')))('is not lost in silence', () => {
    expect(fairway(args, { stdio: ['ignore', openSync('/dev/full', 'w'), 'pipe'] })).toMatchObject({
      status: 2,
      stderr: 'fairway: standard output: no space left on device\n',
    });
  });
});

test("another implementation's temporary files go with the example's", () => {
  const temporary = scratchFolder();
  const cwd = folderWith({ 'a.md': PAGE, 'litter.sh': 'echo > "$TMPDIR/litter" && echo hi' });
  const env = { PATH: process.env.PATH, TMPDIR: temporary };
  expect(fairway(['test', 'a.md', '--impl', 'command:sh ./litter.sh'], { cwd, env }).status).toBe(0);
  expect(readdirSync(temporary)).toEqual([]);
});
