import { describe, expect, test } from 'vitest';
import { statedDigest } from '../../src/suite/sidecars/digest.ts';
import { edited } from '../../src/suite/sidecars/edits.ts';
import { folderWith } from '../support/environment.ts';
import { fence, golf, output, page } from '../support/pages.ts';
import { manualOf, runPage, summaryOf } from './support.ts';

/** Runs `text` with a sidecar whose one entry was written for `writtenFor`. */
async function runWith(table, entry, writtenFor, text = writtenFor) {
  const [example] = (await manualOf(writtenFor)).pages[0].examples;
  const stated = table === 'errata' ? { stated: statedDigest(example.results) } : {};
  const folder = folderWith({
    'own.json': { format: 1, dialect: 'golf', [table]: { [example.id]: { ...entry, ...stated } } },
  });
  return runPage(text, { sidecars: [folder] });
}

describe('an erratum', () => {
  const wrongResult = page(golf('@"Fore!"'), output('Fore!'));
  const quotes = { reason: 'The quotes are missing.', edits: [{ in: 'result', from: 'Fore!', to: '"Fore!"' }] };
  const typo = { reason: 'A typo.', edits: [{ from: 'prnt', to: 'print' }] };

  test('corrects a result, and says how', async () => {
    expect((await runWith('errata', quotes, wrongResult)).results).toMatchObject([
      {
        verdict: 'erratum',
        check: 'output',
        fault: 'page',
        expected: 'Fore!',
        message: quotes.reason,
        erratum: { uncorrected: '"Fore!"\n', corrections: [{ target: 'result', before: 'Fore!', after: '"Fore!"' }] },
      },
    ]);
  });

  test('corrects code', async () => {
    expect(summaryOf(await runWith('errata', typo, page(golf('prnt-out "a"'), output('a'))))).toEqual([
      'erratum output',
    ]);
  });

  test('follows the example into a page with other prose and indentation', async () => {
    const moved = page('Some new words.\n', golf('    @"Fore!"'), output('Fore!'));
    expect(summaryOf(await runWith('errata', quotes, wrongResult, moved))).toEqual(['erratum output']);
  });

  test('no longer applies once one character of the stated result changes', async () => {
    const changed = page(golf('@"Fore!"'), output('Fore!!'));
    expect(summaryOf(await runWith('errata', quotes, wrongResult, changed))).toEqual(['fail output']);
  });

  test('fails if the corrected example fails', async () => {
    const { results } = await runWith('errata', typo, page(golf('prnt-out "a"'), output('b')));
    expect(results).toMatchObject([{ verdict: 'fail', message: expect.stringContaining('Even with its erratum') }]);
  });

  test('fails if the example passes uncorrected', async () => {
    const { results } = await runWith('errata', typo, page(golf('@prnt')));
    expect(results).toMatchObject([{ verdict: 'fail', message: expect.stringContaining('passes uncorrected') }]);
  });

  test('is ignored in another dialect where the example is right', async () => {
    const results = await runWith('errata', typo, page(golf('@prnt')), page(fence('rimstone', '@prnt')));
    expect(summaryOf(results)).toEqual(['pass runs']);
  });
});

describe('set-up', () => {
  test('supplies input, and is shown', async () => {
    const text = page(
      golf('run-query = "select name from player" output name\n@<<print-out name>>\nend-query'),
      output('Ann'),
    );
    const results = await runWith(
      'setup',
      { sql: ['create table player (name)', "insert into player values ('Ann')"] },
      text,
    );
    expect(summaryOf(results)).toEqual(['pass output']);
    expect(Object.values(results.examples)[0].setup).toContainEqual(expect.objectContaining({ source: 'sidecar' }));
  });

  test.each([
    [{ expected: 'a' }, 'has "expected"'],
    [{ fill: [{ in: 'result', from: 'b', to: 'a' }] }, 'may not change a stated result'],
  ])('never supplies a result: %j', async (entry, message) => {
    await expect(runWith('setup', entry, page(golf('@a'), output('b')))).rejects.toThrow(message);
  });

  test('that says an example is refused fails one that builds', async () => {
    expect(summaryOf(await runWith('setup', { refused: 'It is wrong.' }, page(golf('@a'))))).toEqual(['fail runs']);
  });
});

test('a sidecar may have a byte-order mark', async () => {
  const sidecars = [folderWith({ 'own.json': '\ufeff{ "format": 1, "dialect": "golf" }' })];
  expect(summaryOf(await runPage(page(golf('@a')), { sidecars }))).toEqual(['pass runs']);
});

test.each([
  ['{', /own\.json:1: .*JSON/],
  [{ format: 2, dialect: 'golf' }, 'its format is 2'],
  [{ format: 1, dialect: 'cobol' }, 'its "dialect" must be one of'],
  [{ format: 1, dialect: 'golf', setup: { 'a/1': null } }, 'a/1 is not an object'],
  [{ format: 1, dialect: 'golf', setup: { 'a/1': { sql: 'select 1' } } }, 'needs "sql" to be a list'],
  [{ format: 1, dialect: 'golf', setup: { 'a/1': { files: { card: 72 } } } }, 'needs "files" to be an object of texts'],
  [{ format: 1, dialect: 'golf', errata: { 'a/1': { edits: [] } } }, 'needs a "reason"'],
])('a damaged sidecar is named: %j', async (content, message) => {
  await expect(runPage(page(golf('@a')), { sidecars: [folderWith({ 'own.json': content })] })).rejects.toThrow(message);
});

test.each([
  ['a  b\n c', { from: 'b c', to: 'x' }, 'a  x'],
  ['if (a > b) {', { from: 'if (…) {', to: 'if-true …' }, 'if-true a > b'],
  ['  }\n  } else', { from: '^}$', to: 'end-if' }, '  end-if\n  } else'],
  ['a a a', { from: 'a', to: '$&', nth: 2 }, 'a $& a'],
  ['a.a.', { from: '.', to: '', nth: 'all' }, 'aa'],
  ['a', { from: 'b', to: '' }, undefined],
])('editing %j with %j', (text, edit, expected) => {
  expect(edited(text, edit)).toBe(expected);
});

test('the digest of stated results is the same in every release, as errata and verdicts are keyed by it', () => {
  expect(statedDigest([{ text: 'né 𝄞' }, { text: '72' }])).toBe('336fac13');
});

test('an erratum corrects the path of a file whose content is stated', async () => {
  const text = page(
    fence('rimstone', 'write-file "card.txt" from "par"'),
    'This results in file $HOME/.rimstone/apps/club/old/card.txt:\n',
    fence('', 'par'),
  );
  const [{ id, results }] = (await manualOf(text)).pages[0].examples;
  const edits = [{ in: 'path', from: 'old', to: 'app' }];
  const errata = { [id]: { reason: 'It names the wrong folder.', stated: statedDigest(results), edits } };
  const sidecars = [folderWith({ 'own.json': { format: 1, dialect: 'rimstone', errata } })];
  expect(summaryOf(await runPage(text))).toEqual(['fail output']);
  expect(summaryOf(await runPage(text, { sidecars }))).toEqual(['erratum output']);
});
