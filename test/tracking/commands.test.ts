import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { fairway, findProgram, folderWith, lacks, scratchFolder } from '../support/environment.ts';
import { interrupted } from '../support/interrupt.ts';
import { golf, output } from '../support/pages.ts';
import { row, run } from './support.ts';

const COMMIT = ['commit', '-q', '--no-verify', '--no-gpg-sign', '-m', 'A release'];

/** A folder with these files, and `fairway` to run in it. */
function workplace(files = {}) {
  const cwd = folderWith(files);
  return { cwd, inFolder: (...args) => fairway(args, { cwd }) };
}

test('diff exits 1 on a regression, 0 on a fix and 2 on what it cannot read', () => {
  const { inFolder } = workplace({
    good: `\ufeff${JSON.stringify(run([row('a/1')]))}`,
    bad: run([row('a/1', 'fail')]),
    odd: run([row('a/1', 'maybe')]),
  });
  const regressed = inFolder('diff', 'good', 'bad', '--json');
  expect([regressed.status, JSON.parse(regressed.stdout).regressed[0].id]).toEqual([1, 'a/1']);
  expect(inFolder('diff', 'bad', 'good', '--markdown')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('### Fixed (1)'),
  });
  expect(inFolder('diff', 'good', 'odd')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/odd: row 1 .* verdicts/),
  });
  expect(inFolder('diff', 'good', 'gone')).toMatchObject({
    status: 2,
    stderr: 'fairway: gone: there is no such file\n',
  });
});

test('history records versions of an implementation, and leaves a damaged file alone', () => {
  const { cwd, inFolder } = workplace({
    good: run([row('a/1')]),
    bad: run([row('a/1', 'fail')]),
    damaged: '{"format":1',
  });
  inFolder('history', '--record', 'good');
  inFolder('history', '--record', 'bad', '--impl-version', 'c0ffee');
  expect(inFolder('history', 'a').stdout.split('\n')).toEqual([
    'a/1',
    '  golf 1 on fairway 1       pass (output)  appeared',
    '  golf 1 on fairway c0ffee  fail (output)  started to fail',
    '',
  ]);
  expect(inFolder('history', '--history', 'damaged', '--record', 'good').status).toBe(2);
  expect(readFileSync(join(cwd, 'damaged'), 'utf8')).toBe('{"format":1');
});

describe.skipIf(lacks('git', findProgram('git')))('a repository with three releases', () => {
  const { cwd: repository } = workplace({ 'README.md': '# A project\n' });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.test', ...args], {
      cwd: repository,
      encoding: 'utf8',
    });
  const page = (name, code, stated) => `# ${name}\n\n## EXAMPLES\n\n${golf(code)}\n${output(stated)}`;
  const sum = (factor) => page('sums', `set-number total = 4 * ${factor}\nprint-out total new-line`, '72');

  beforeAll(() => {
    git('init', '-q');
    mkdirSync(join(repository, 'guide'));
    const releases = { v1: { sums: sum(18) }, v2: { words: page('words', '@fore', 'fore') }, v3: { sums: sum(9) } };
    for (const [tag, pages] of Object.entries(releases)) {
      for (const [name, text] of Object.entries(pages)) writeFileSync(join(repository, 'guide', `${name}.md`), text);
      git('add', '.');
      git(...COMMIT);
      git('tag', tag);
    }
    writeFileSync(join(repository, 'guide/words.md'), 'not committed');
  });

  test('track finds the manual, records each tag, and leaves the work tree alone', () => {
    const { cwd, inFolder } = workplace();
    const tracked = inFolder('track', repository, '--tags', 'v1,v2,v3', '--out', 'results');
    expect(tracked).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('since v2: 1 regressed, 0 fixed, 0 added'),
    });
    expect(git('status', '--short')).toBe(' M guide/words.md\n');
    expect(existsSync(join(cwd, 'results/v3.json'))).toBe(true);
    const { timelines } = JSON.parse(inFolder('history', 'sums', '--json').stdout);
    expect(timelines.map(({ points }) => points.map(({ events }) => events))).toEqual([
      [['appeared'], [], ['changed', 'started-to-fail']],
    ]);
  });

  test('track reads a bare repository, and with --json writes nothing', () => {
    const bare = scratchFolder();
    git('clone', '-q', '--bare', '.', bare);
    const { cwd, inFolder } = workplace();
    const { status, stdout } = inFolder('track', bare, '--tags', 'v2', '--docs', './guide/', '--json');
    expect([status, JSON.parse(stdout).runs[0].totals.pass, readdirSync(cwd)]).toEqual([0, 2, []]);
  });

  test.each([
    [['--tags', 'v1,v9'], /has no tag "v9"/],
    [['--tags', 'v1', '--docs', 'manual'], /at v1 has no folder manual/],
  ])('track refuses %j', (args, message) => {
    const { cwd, inFolder } = workplace();
    expect(inFolder('track', repository, ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(readdirSync(cwd)).toEqual([]);
  });

  test('Ctrl-C leaves no scratch folder of track', async () => {
    const endless = folderWith({ 'loop.md': page('loop', 'write-file "started" from "x"\nstart-loop\nend-loop', '') });
    for (const args of [['init', '-q'], ['add', '.'], COMMIT]) git('-C', endless, ...args);
    const temporary = scratchFolder();
    expect(await interrupted(['track', endless, '--tags', 'HEAD', '--json'], temporary)).toEqual([130, null]);
    expect(readdirSync(temporary)).toEqual([]);
  });

  test('merged shards are the results of one whole run', () => {
    const { inFolder } = workplace({ 'sums.md': sum(9), 'words.md': page('words', '@fore', 'fore') });
    const pages = ['sums.md', 'words.md'];
    for (const index of [1, 2]) inFolder('test', ...pages, '--shard', `${index}/2`, '--out', `${index}.json`);
    const merged = inFolder('merge', '2.json', '1.json');
    expect(merged.status).toBe(1);
    expect(JSON.parse(merged.stdout)).toEqual(JSON.parse(inFolder('test', ...pages, '--json').stdout));
  });
});
