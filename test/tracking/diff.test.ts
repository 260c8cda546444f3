import { describe, expect, test } from 'vitest';
import { newFailures } from '../../src/suite/tracking/baseline.ts';
import { diffResults } from '../../src/suite/tracking/diff.ts';
import { diffAsMarkdown, diffAsText } from '../../src/suite/tracking/diff-report.ts';
import { row, run } from './support.ts';

/** Each kind of difference that there is, with its ids. */
function differences(before, after) {
  const diff = diffResults(run(before), run(after));
  const name = (entry) =>
    entry.before && entry.before.id !== entry.id ? `${entry.before.id} > ${entry.id}` : entry.id;
  const kinds = ['regressed', 'fixed', 'added', 'removed', 'changed', 'shifted'].filter(
    (kind) => diff[kind].length > 0,
  );
  return Object.fromEntries(kinds.map((kind) => [kind, diff[kind].map(name)]));
}

test.each([
  ['pass', 'fail', 'regressed'],
  ['erratum', 'fail', 'regressed'],
  ['skip', 'fail', 'regressed'],
  ['fail', 'pass', 'fixed'],
  ['fail', 'erratum', 'fixed'],
  ['fail', 'skip', 'shifted'],
  ['pass', 'skip', 'shifted'],
])('from %s to %s is %s', (before, after, kind) => {
  expect(differences([row('a/1', before)], [row('a/1', after)])).toEqual({ [kind]: ['a/1'] });
});

test('moving down a page is no change, and a weaker check is one', () => {
  expect(differences([row('a/1', 'fail')], [row('a/1', 'fail', { line: 90 })])).toEqual({});
  expect(differences([row('a/1')], [row('a/1', 'pass', { check: 'builds' })])).toEqual({ shifted: ['a/1'] });
});

test('a new variant does not renumber the others', () => {
  const variants = (...texts) => texts.map((expected, index) => row('a/1', 'pass', { variant: index + 1, expected }));
  const diff = diffResults(run(variants('x', 'y')), run(variants('new', 'x', 'y')));
  expect([diff.added.map(({ expected }) => expected), diff.changed, diff.unchanged]).toEqual([['new'], [], 2]);
});

test('an edited result is a change of the manual, and may be a regression', () => {
  const diff = diffResults(run([row('a/1', 'pass', { expected: '4' })]), run([row('a/1', 'fail', { expected: '5' })]));
  expect(diff.changed.map(({ edits }) => edits)).toEqual([['result']]);
  expect(diff.regressed).toEqual(diff.changed);
});

describe('with no code in the rows', () => {
  const at = (id, line, expected, verdict = 'pass') => row(id, verdict, { line, expected });

  test('an edited example is known by its place', () => {
    const before = [at('a/1', 10, 'x'), at('a/2', 30, 'y'), at('a/3', 50, 'z')];
    const after = [at('a/1', 110, 'x'), at('a/9', 130, 'edited', 'fail'), at('a/3', 150, 'z')];
    expect(differences(before, after)).toEqual({ regressed: ['a/2 > a/9'], changed: ['a/2 > a/9'] });
  });

  test('or by what it states, when another has taken its place', () => {
    const after = [at('a/8', 10, 'other'), at('a/9', 40, 'x')];
    expect(differences([at('a/1', 10, 'x')], after)).toEqual({ added: ['a/8'], changed: ['a/1 > a/9'] });
  });

  test('an unrelated example is not taken for it', () => {
    const after = [at('a/2', 70, 'y'), at('b/3', 10, 'x')];
    expect(differences([at('a/1', 10, 'x')], after)).toEqual({ added: ['a/2', 'b/3'], removed: ['a/1'] });
  });

  test('a renamed page is known by the examples that it kept', () => {
    const before = [at('old/1', 10, 'x'), at('old/2', 30, 'y')];
    expect(differences(before, [at('new/1', 10, 'x'), at('new/7', 30, 'z')])).toEqual({
      changed: ['old/1 > new/1', 'old/2 > new/7'],
    });
  });

  test("a page named for a tool follows the tool's new name", () => {
    expect(differences([at('mgrg/1', 10, '')], [at('mrim/2', 11, '')])).toEqual({ changed: ['mgrg/1 > mrim/2'] });
  });
});

describe('with code', () => {
  const coded = (id, line, code) => row(id, 'pass', { line, code });
  const HASH = 'new-hash clubs\nwrite-hash clubs key "iron" value "7" status st\nif-true st equal GG_OKAY';
  const TIME = 'get-time to now timezone "UTC"\nprint-out now new-line';

  test('examples are followed when they are edited and change places', () => {
    const before = [coded('a/1', 10, HASH), coded('a/2', 30, TIME)];
    const after = [coded('a/3', 10, `${TIME}\npause-program 1`), coded('a/4', 30, HASH.replace('GG_', 'RIM_'))];
    expect(differences(before, after)).toEqual({ changed: ['a/2 > a/3', 'a/1 > a/4'] });
  });

  test('other code in the same place is another example', () => {
    expect(differences([coded('a/1', 10, HASH)], [coded('a/2', 10, TIME)])).toEqual({
      added: ['a/2'],
      removed: ['a/1'],
    });
  });

  test('a statement and its page are renamed together', () => {
    const before = [coded('new-array/1', 10, HASH.replaceAll('-hash', '-array'))];
    expect(differences(before, [coded('new-hash/2', 20, HASH)])).toEqual({ changed: ['new-array/1 > new-hash/2'] });
  });
});

test('against a baseline only regressions count', () => {
  const baseline = run([row('a/1', 'fail'), row('b/2')]);
  const results = run([row('a/1', 'fail'), row('b/2', 'fail'), row('c/3', 'fail')]);
  expect(newFailures(baseline, results).map(({ id }) => id)).toEqual(['b/2']);
});

describe('reports', () => {
  const diff = diffResults(
    run([row('a/1')]),
    run([row('a/1', 'fail', { message: '`x` | <b>@all</b>\n\x1b[2J' })], 'golf 2'),
  );

  test('text', () => {
    expect(diffAsText(diff).split('\n')).toEqual([
      'old: golf 1 on fairway 1',
      'new: golf 2 on fairway 1',
      '',
      'Regressed (1)',
      '  a.md:10  a/1  pass -> fail',
      '      `x` | <b>@all</b> [2J',
      '',
      '1 regressed, 0 fixed, 0 added, 0 removed, 0 changed, 0 unchanged',
    ]);
  });

  test("Markdown keeps a page's text inside a code span, in one cell", () => {
    expect(diffAsMarkdown(diff)).toContain('| `a.md:10` | `a/1` | `pass -> fail` | `` `x` \\| <b>@all</b> [2J `` |');
  });
});
