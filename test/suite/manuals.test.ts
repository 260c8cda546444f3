import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { extractManual } from '../../extract/index.ts';
import { keyOf } from '../../src/suite/results.ts';
import { runManual } from '../../src/suite/suite.ts';
import { storedVerdicts } from '../../src/suite/verdicts.ts';
import { lacksShared, SHARED } from '../support/environment.ts';
import { runPage } from './support.ts';

const MANUALS = join(SHARED, 'manuals');
const GOLF = join(MANUALS, 'golf-601.4.41');

const withVerdict = (rows, ...verdicts) => rows.filter(({ verdict }) => verdicts.includes(verdict));

describe.skipIf(lacksShared())('the Golf manual', () => {
  let manual;
  let rows;
  beforeAll(async () => {
    manual = await extractManual([GOLF]);
    rows = (await runManual(manual)).results;
  });

  test('passes, with nothing skipped', () => {
    expect(withVerdict(rows, 'fail', 'skip')).toEqual([]);
  });

  test('has a row for every SYNTAX block, program and fragment, and nearly all of that code runs', () => {
    const blocks = manual.pages.flatMap((page) => page.blocks);
    const checkOf = ({ id }) => rows.find((row) => row.id === id)?.check;
    expect(new Set(blocks.filter(({ kind }) => kind === 'syntax').map(checkOf))).toEqual(new Set(['syntax']));
    const checks = blocks.filter(({ kind }) => kind === 'program' || kind === 'fragment').map(checkOf);
    expect(checks).toHaveLength(296);
    expect(checks).not.toContain(undefined);
    expect(checks.filter((check) => check !== 'builds').length).toBeGreaterThan(0.95 * 296);
  });

  test("compares every stated result but the C clients', and calls errata those that the key does", () => {
    const key = JSON.parse(readFileSync(join(MANUALS, 'key/golf-results.json'), 'utf8'));
    const stated = rows.filter((row) => row.stated);
    const pagesOf = (list) => list.map((item) => item.page ?? item.file.replace('.2gg', '')).sort();
    expect(stated).toHaveLength(key.length);
    expect(pagesOf(stated.filter(({ check }) => check === 'builds'))).toEqual(['Client-API', 'Client-API']);
    // The correction of an example's commands counts for all of its results.
    const errata = key.filter(({ cause }) => cause === 'manual' || cause === 'varies');
    expect(pagesOf(stated.filter(({ verdict }) => verdict === 'erratum'))).toEqual(
      pagesOf(errata.filter(({ page }) => page !== 'Client-API')),
    );
  });

  test("has each erratum confirmed by the original's stored verdicts", () => {
    const [{ results: original }] = storedVerdicts(manual);
    const errata = withVerdict(rows, 'erratum');
    const there = errata.map((row) => [
      row.id,
      original.find(({ id, variant }) => id === row.id && variant === row.variant)?.verdict,
    ]);
    // Where the original has a bug of its own too, even the corrected example fails.
    expect(there.filter(([, verdict]) => verdict !== 'erratum' && verdict !== 'fail')).toEqual([]);
  });

  test.each([
    ['with an erratum', 'write-string', 'is Hello from other service\n', 'is Hello from other servicE\n'],
    ['that is hedged', 'hmac-string', '2d948cc8', '2d948cc9'],
    ['that is a pattern', 'trace-run', "yes it's 90 degrees", "yes it's 91 degrees"],
  ])('fails when one character changes in a result %s', async (_, name, from, to) => {
    const text = readFileSync(join(GOLF, `${name}.2gg`), 'utf8');
    expect(text).toContain(from);
    const { results } = await runPage(text.replace(from, to), {}, `${name}.2gg`);
    expect(results.map(({ verdict }) => verdict)).toContain('fail');
  });
});

describe.skipIf(lacksShared()).each([
  { name: 'gliimly-136', unconfirmed: [] },
  // The original refuses its own urlencode clause, so it cannot build this example even when corrected.
  { name: 'rimstone-5.0.0', unconfirmed: ['run-query/3f4bf74b'] },
])('the manual $name', ({ name, unconfirmed }) => {
  let manual;
  let rows;
  beforeAll(async () => {
    manual = await extractManual([join(MANUALS, name)]);
    rows = (await runManual(manual)).results;
  });

  test('passes, with nothing skipped', () => {
    expect(withVerdict(rows, 'fail', 'skip')).toEqual([]);
  });

  test("compares every stated result but the C clients'", () => {
    const uncompared = rows.filter(({ stated, check }) => stated && check === 'builds');
    expect(uncompared.map(({ id }) => id.split('/')[0])).toEqual(['Client-API', 'Client-API']);
  });

  test("has each erratum confirmed by the original's stored verdicts", () => {
    const [{ results }] = storedVerdicts(manual);
    const original = new Map(results.map((row) => [keyOf(row), row.verdict]));
    const errata = withVerdict(rows, 'erratum').map(keyOf);
    expect(errata.filter((key) => original.get(key) !== 'erratum')).toEqual(unconfirmed);
  });
});

test.skipIf(lacksShared())('the Vely manual passes, with few skips', async () => {
  const { results } = await runManual(await extractManual([join(MANUALS, 'vely-18.4.0')]));
  expect(withVerdict(results, 'fail')).toEqual([]);
  expect(withVerdict(results, 'skip').length).toBeLessThan(results.length / 5);
});

test.skipIf(lacksShared())("the saved pages pass or are errata, and only Vely's have skips", async () => {
  const manual = await extractManual([join(MANUALS, 'saved-pages')]);
  const { results, warnings } = await runManual(manual);
  const skips = withVerdict(results, 'skip');
  const dialectOf = (row) => manual.pages.find(({ file }) => file === row.file).dialect;
  expect(withVerdict(results, 'fail')).toEqual([]);
  expect(skips.filter((row) => dialectOf(row) !== 'vely')).toEqual([]);
  expect(skips.length).toBeLessThan(results.length / 5);
  expect(results.filter(({ file }) => file.startsWith('002')).map(({ check }) => check)).toEqual(Array(9).fill('runs'));
  expect(results.filter(({ erratum }) => erratum?.damaged).map(({ file }) => file.slice(0, 3))).toEqual(
    expect.arrayContaining(['005', '009', '013']),
  );
  expect(warnings).toContainEqual(
    expect.objectContaining({ file: '011_read-json.txt', message: expect.stringContaining('lost') }),
  );
});
