import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { languageOf } from '../../src/suite/languages/language.ts';
import { reachOf, reachOfCommand } from '../../src/suite/plan/reach.ts';
import { storedVerdicts, verdictsJson } from '../../src/suite/verdicts.ts';
import { FAIRWAY, fairway, folderWith, scratchFolder } from '../support/environment.ts';
import { golf, output, page, sh } from '../support/pages.ts';
import { manualOf, runPage, summaryOf } from './support.ts';

/** An implementation that builds anything, and prints what `answer` gives. */
const implementationThat = (answer) => ({
  name: 'other',
  version: '1',
  dialects: ['golf'],
  isConfined: false,
  open: () => ({
    build: async () => ({ stdout: '', stderr: '', status: 0 }),
    request: async () => ({ stdout: answer(), stderr: '', status: 0 }),
    homeOf: () => '',
    close: async () => {},
  }),
});

describe('who is wrong', () => {
  test.each([
    ['nobody', 'a', 'a', 'pass', undefined],
    ['that implementation', 'a', 'b', 'fail', 'implementation'],
    ['the page', 'b', 'a', 'fail', 'page'],
    ['Fairway', 'b', 'b', 'pass', 'fairway'],
  ])('%s', async (_, stated, theirs, verdict, fault) => {
    const results = await runPage(page(golf('@a'), output(stated)), {
      implementation: implementationThat(() => theirs),
    });
    expect(results).toMatchObject({ implementation: { name: 'other' }, results: [{ verdict, fault }] });
  });
});

test('a verdict that changes between runs is flagged', async () => {
  const answers = ['a', 'b', 'a'];
  const { results } = await runPage(page(golf('@a'), output('a')), {
    repeat: 3,
    implementation: implementationThat(() => answers.pop()),
  });
  expect(results).toMatchObject([{ verdict: 'fail', flaky: true }]);
});

describe('on an implementation that cannot be confined', () => {
  test('an example that reaches outside only builds', async () => {
    const implementation = implementationThat(() => expect.unreachable());
    const { results } = await runPage(page(golf('write-file "/home/ann/card" from "72"\n@done'), output('done')), {
      implementation,
    });
    expect(results).toMatchObject([
      { check: 'builds', verdict: 'pass', message: expect.stringContaining('outside its folder') },
    ]);
  });

  test.each([
    ['write-file "cards/today" from "72"', undefined],
    ['get-app directory to home\nwrite-file home + "/card" from "72"', undefined],
    ['run-remote near location "127.0.0.1:2300" url-path "/a/b"', undefined],
    ['set-string up = "../"\ndelete-file up + "card"', 'a path outside'],
    ['(( name\n@/etc/card\n))\ndelete-file name', 'a path outside'],
    ['exec-program "ls"', 'other programs'],
    ['call-web "http://127.0.0.1/" response page', 'another host'],
    ['run-remote near location "127.0.0.1:22" url-path "/a/b"', 'another host'],
  ])('%s', async (code, reason) => {
    const files = [{ name: 't.golf', content: `begin-handler /t public\n${code}\nend-handler\n` }];
    expect(reachOf(files, await languageOf('golf'), ['2300'])).toEqual(reason && expect.stringContaining(reason));
  });

  test.each([
    ['*n = strlen("system (x)"); // no system (call)', false],
    ['*n = system("ls");', true],
  ])('C: %s', async (body, isRefused) => {
    const files = [
      {
        name: 't.golf',
        content: 'extended-mode\nbegin-handler /t public\nset-number n\ncall-extended count (&n)\nend-handler\n',
      },
      { name: 'count.c', content: `void count(gg_num *n) {\n  ${body}\n}\n` },
    ];
    expect(reachOf(files, await languageOf('golf'), []) !== undefined).toBe(isRefused);
  });

  test.each([
    [['-q', '--cflag=-DA -DB=2'], false],
    [['-r', '--req=/a/b=1?c=2&d=3', "--arg='x y' z"], false],
    [['-q', '--cflag', '-wrapper sh'], true],
    [['-r', '--req=/a/$(id)'], true],
    [['-r', '--arg=a; id'], true],
    [['-r', '--service', '--remote=192.0.2.1:2300'], true],
    [['-r', '--content=../card'], true],
  ])('gg %j', (args, isRefused) => {
    expect(reachOfCommand(args, () => '', []) !== undefined).toBe(isRefused);
  });
});

describe('the adapters that Fairway ships', () => {
  const greeting = golf(
    'begin-handler /greet public\nget-app name to name\n@Hello from <<print-out name>>\nend-handler',
  );

  test('an installed gg, here our own', () => {
    const [tools, home] = [scratchFolder(), scratchFolder()];
    fairway(['link', tools]);
    const pages = folderWith({
      'a.md': page(greeting, sh('gg -k club\ngg -r --req=/greet --exec --silent-header'), output('Hello from club')),
    });
    const { stdout } = fairway(['test', pages, '--json', '--impl', join(tools, 'gg')], {
      env: { ...process.env, FAIRWAY_HOME: home },
    });
    expect(JSON.parse(stdout).implementation).toEqual({ name: 'golf', version: '601.4.41' });
    expect(summaryOf(JSON.parse(stdout))).toEqual(['pass output', 'pass output']);
  });

  test('any command', async () => {
    const script = `[ "$1" = build ] || FAIRWAY_HOME=$PWD/home exec "${process.execPath}" "${FAIRWAY}" run . "$2"\n`;
    const implementation = `command:sh ${join(folderWith({ mine: script }), 'mine')}`;
    const results = await runPage(page(golf('set-number total = 2 * 36'), 'The variable "total" will be 72.'), {
      implementation,
    });
    expect(results).toMatchObject({
      implementation: { name: 'mine' },
      results: [{ verdict: 'pass', check: 'value', actual: '72' }],
    });
  });

  test('a name that is neither is refused', async () => {
    await expect(runPage(page(greeting), { implementation: 'cobol' })).rejects.toThrow('--impl takes');
  });
});

test('stored verdicts hold no text, and lapse when the stated result changes', async () => {
  const text = page(golf('@birdie'), output('birdie'));
  const stored = verdictsJson(await runPage(text, { implementation: implementationThat(() => 'bogey') }));
  expect(stored).not.toMatch(/birdie|bogey/);
  const folder = folderWith({ 'other.json': stored });
  expect(storedVerdicts(await manualOf(text), folder)).toMatchObject([
    { results: [{ verdict: 'fail', fault: 'implementation' }] },
  ]);
  expect(storedVerdicts(await manualOf(page(golf('@birdie'), output('eagle'))), folder)).toMatchObject([
    { results: [] },
  ]);
});
