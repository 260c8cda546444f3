import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { argumentKinds, FormatError, parseFormat, printf } from '../../src/runtime/library/c-printf.ts';

// One recording is left out: glibc prints %#g of 999999.5 as 1.e+06, where the standard keeps the zeros.
const READERS = { int: Number, long: BigInt, double: Number, string: String };

test("agrees with what glibc's printf printed", () => {
  const rows = readFileSync(new URL('fixtures/printf.tsv', import.meta.url), 'latin1')
    .trimEnd()
    .split('\n');
  const ours = rows.map((row) => {
    const [type, format, value] = row.split('\t');
    return [type, format, value, `[${printf(format, [READERS[type](value)])}]`].join('\t');
  });
  expect(ours).toEqual(rows);
});

test('takes a width and a precision from the arguments', () => {
  expect(printf('%*d|%*d|%.*s|%.*f', [4, 7, -4, 7, 2, 'fair', -1, 0.5])).toBe('   7|7   |fa|0.500000');
});

test('says what each argument must be', () => {
  expect(argumentKinds(parseFormat('%s %% %*.2f %lx'))).toEqual(['string', 'integer', 'real', 'integer']);
});

test.each([
  ['%n', [1]],
  ['%', []],
  ['%d %d', [1]],
  ['%d', ['one']],
  ['%s', [1]],
  ['%999999999999d', [1]],
])('refuses %s with %j', (format, args) => {
  expect(() => printf(format, args)).toThrow(FormatError);
});
