import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { fairway, findProgram, lacks, scratchFolder } from '../support/environment.ts';
import { row, run } from './support.ts';

/** A folder with these files, and `fairway` to run in it. */
function folderWith(files = {}) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(cwd, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return { cwd, inFolder: (...args) => fairway(args, { cwd }) };
}

test('diff exits 1 on a regression, 0 on a fix and 2 on what it cannot read', () => {
  const { inFolder } = folderWith({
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
  const { cwd, inFolder } = folderWith({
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
  const { cwd: repository } = folderWith({ 'README.md': '# A project\n' });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.test', ...args], {
      cwd: repository,
      encoding: 'utf8',
    });
  const page = (name, code, output) =>
    `# ${name}\n\n## EXAMPLES\n\n\`\`\`golf\n${code}\n\`\`\`\n\nOutput:\n\n\`\`\`output\n${output}\n\`\`\`\n`;
  const sum = (factor) => page('sums', `set-number total = 4 * ${factor}\nprint-out total new-line`, '72');

  beforeAll(() => {
    git('init', '-q');
    mkdirSync(join(repository, 'guide'));
    const releases = { v1: { sums: sum(18) }, v2: { words: page('words', '@fore', 'fore') }, v3: { sums: sum(9) } };
    for (const [tag, pages] of Object.entries(releases)) {
      for (const [name, text] of Object.entries(pages)) writeFileSync(join(repository, 'guide', `${name}.md`), text);
      git('add', '.');
      git('commit', '-q', '--no-verify', '--no-gpg-sign', '-m', tag);
      git('tag', tag);
    }
    writeFileSync(join(repository, 'guide/words.md'), 'not committed');
  });

  test('track finds the manual, records each tag, and leaves the work tree alone', () => {
    const { cwd, inFolder } = folderWith();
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
    const { cwd, inFolder } = folderWith();
    const { status, stdout } = inFolder('track', bare, '--tags', 'v2', '--docs', './guide/', '--json');
    expect([status, JSON.parse(stdout).runs[0].totals.pass, readdirSync(cwd)]).toEqual([0, 2, []]);
  });

  test.each([
    [['--tags', 'v1,v9'], /has no tag "v9"/],
    [['--tags', 'v1', '--docs', 'manual'], /at v1 has no folder manual/],
  ])('track refuses %j', (args, message) => {
    const { cwd, inFolder } = folderWith();
    expect(inFolder('track', repository, ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(readdirSync(cwd)).toEqual([]);
  });

  test('merged shards are the results of one whole run', () => {
    const { inFolder } = folderWith({ 'sums.md': sum(9), 'words.md': page('words', '@fore', 'fore') });
    const pages = ['sums.md', 'words.md'];
    for (const index of [1, 2]) inFolder('test', ...pages, '--shard', `${index}/2`, '--out', `${index}.json`);
    const merged = inFolder('merge', '2.json', '1.json');
    expect(merged.status).toBe(1);
    expect(JSON.parse(merged.stdout)).toEqual(JSON.parse(inFolder('test', ...pages, '--json').stdout));
  });
});
