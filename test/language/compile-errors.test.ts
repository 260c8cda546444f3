import { describe, expect, test } from 'vitest';
import { compile } from '../../src/runtime/compile.ts';
import { buildError, sourceFiles } from '../support/run-golf.ts';

const causeOf = async (source, options) => (await buildError(source, options)).split('\n')[0];

test('an error shows the file, the line, the source and a caret', async () => {
  expect(await buildError('@fine\n  copy-string "é" too b')).toBe(
    [
      't.golf:2: error: copy-string has no clause "too"; did you mean "to"?',
      '    2 |   copy-string "é" too b',
      '      |                   ^',
    ].join('\n'),
  );
});

test('the caret follows a statement onto its continued lines', async () => {
  expect(await buildError('copy-string "a" \\\n   to b \\\n   length nope')).toContain('    3 |    length nope\n');
});

test.for([
  ['pirnt-out "a"', 'unknown statement "pirnt-out"; did you mean "print-out"?'],
  ['set-number total = 1\nprint-out totl', 'unknown variable "totl"; did you mean "total"?'],
  ['print-out GG_OKEY', 'did you mean "GG_OKAY"?'],
  ['copy-string "a"', 'copy-string needs "to"'],
  ['copy-string "a" to b to c', '"to" is given twice'],
  ['replace-string "a" copy "b" copy-end "c"', '"copy" and "copy-end" cannot be used together'],
  ['start-loop add 2\nend-loop', '"add" can be used only with "use"'],
  ['set-number n = "five"', 'expected a number, but this is a string'],
  ['print-out "a" - "b"', '"-" does not apply to a string'],
  ['set-string v\nset-number v = 1', '"v" is a string (line 1), and cannot be set as a number'],
  ['set-number n = 1', '"n" is never used'],
  ['set-number _n = 1', '"_n" cannot name a variable'],
  ['set-number n = 1;', 'a statement does not end with a semicolon'],
  ['print-out 99999999999999999999', 'does not fit in 64 bits'],
  ['print-out 089', '"089" is not a valid number'],
  ['print-out "open', 'this string has no closing quote'],
  ['@a <<print-out "b"', 'this << has no closing >>'],
  ['/* open', 'this comment has no closing */'],
  ['if-true 1 equal 1', 'end-handler comes before the end-if of the if-true on line 1'],
  ['end-loop', 'end-loop belongs to no open block'],
  ['break-loop', 'break-loop must be inside a loop'],
  ['if-true 1 equal 1 and 2 equal 2 or 3 equal 3\nend-if', 'cannot mix "and" with "or"'],
  ['if-true 1 equal 1\nelse-if\nelse-if\nend-if', 'an else-if with no condition must be the last one'],
  ['print-format "%d", 1', 'Golf has no %d in formats'],
  ['print-format "%s", 1', '%s needs a string, not a number'],
  ['print-format "%s", "a", "b"', 'the format takes 1 of the 2 arguments'],
  ['call-handler "/tt"', 'there is no handler for "/tt"; did you mean "/t"?'],
  ['%% /other\n%%', 'the handler for /other belongs in other.golf'],
  ['%% /t\n%%\n%% /t\n%%', '/t is already defined, at t.golf:1'],
  ['@text\n%% /t\n%%', '@ must be inside a handler'],
])('%j: %s', async ([source, cause]) => {
  expect(await causeOf(source)).toContain(cause);
});

describe('words of another version name their replacement', () => {
  test.for([
    ['golf', 'new-index i', 'new-index belongs to Gliimly, not to Golf; use new-tree'],
    ['golf', 'input-param a', 'input-param belongs to Vely, not to Golf; use get-param'],
    ['golf', 'set-double d', 'set-double belongs to RimStone, not to Golf'],
    ['golf', 'print-out sqrt(4)', '"sqrt" belongs to RimStone, not to Golf'],
    ['golf', 'call-handler "/t" return-code r', 'belongs to RimStone, not to Golf; use return-value'],
    ['gliimly', 'new-hash h', 'new-hash belongs to Golf and RimStone, not to Gliimly; use new-array'],
    ['gliimly', 'print-out "a"', 'not to Gliimly; use p-out'],
    ['gliimly', 'p-out "a" + "b"', 'Gliimly has no "+" for strings'],
    ['rimstone', 'print-out GG_OKAY', 'not to RimStone; use RIM_OKAY'],
  ])('%s: %s', async ([dialect, source, cause]) => {
    expect(await causeOf(source, { dialect })).toContain(cause);
  });

  test('an old print statement builds, with one warning', async () => {
    const { warnings } = await compile(sourceFiles('p-out "a"\np-out "b"'));
    expect(warnings).toEqual([expect.stringContaining('t.golf:1: warning: p-out is deprecated; use print-out')]);
  });
});

describe('past a limit comes a refusal', () => {
  test.for([
    ['parentheses', `print-out ${'('.repeat(100_000)}1`, 'more than 250 deep'],
    ['signs', `print-out ${'-'.repeat(100_000)}1`, 'more than 250 deep'],
    ['terms', `print-out 1${'+1'.repeat(100_000)}`, 'more than 250 deep'],
    ['comparisons', `if-true 1 equal 1${' and 1 equal 1'.repeat(50_000)}\nend-if`, 'more than 250 deep'],
    ['blocks', '{\n'.repeat(5000), 'more than 200 deep'],
    [
      'branches within branches',
      `if-true 1 equal 1\n${'else-if 1 equal 2\n'.repeat(900)}`.repeat(20) + 'end-if\n'.repeat(20),
      'more than 1000 branches',
    ],
    ['branches', `if-true 1 equal 1\n${'else-if 1 equal 2\n'.repeat(5000)}end-if`, 'more than 1000 branches'],
    ['binary files', 'print-out "a"\n\0', 'holds a NUL byte'],
  ])('%s', async ([, source, cause]) => {
    expect(await causeOf(source)).toContain(cause);
  });
});
