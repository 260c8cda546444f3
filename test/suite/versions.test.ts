import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { extractManual } from '../../extract/index.ts';
import { keyOf } from '../../src/suite/results.ts';
import { statedDigest } from '../../src/suite/sidecars/digest.ts';
import { runManual } from '../../src/suite/suite.ts';
import { storedVerdicts } from '../../src/suite/verdicts.ts';
import { lacksShared, SHARED } from '../support/environment.ts';
import { fence, folderWith, manualOf, page, runPage, summaryOf } from './support.ts';

describe.skipIf(lacksShared()).each([
  { name: 'gliimly-136', unconfirmed: [] },
  // The original refuses its own urlencode clause, so it cannot build this example even when corrected.
  { name: 'rimstone-5.0.0', unconfirmed: ['run-query/3f4bf74b'] },
])('the manual $name', ({ name, unconfirmed }) => {
  let manual: Awaited<ReturnType<typeof extractManual>>;
  let rows: Awaited<ReturnType<typeof runManual>>['results'];
  beforeAll(async () => {
    manual = await extractManual([join(SHARED, 'manuals', name)]);
    rows = (await runManual(manual)).results;
  });

  test('passes, with nothing skipped', () => {
    expect(rows.filter(({ verdict }) => verdict === 'fail' || verdict === 'skip')).toEqual([]);
  });

  test("compares every stated result but the C clients'", () => {
    const uncompared = rows.filter(({ stated, check }) => stated && check === 'builds');
    expect(uncompared.map(({ id }) => id.split('/')[0])).toEqual(['Client-API', 'Client-API']);
  });

  test("has each erratum confirmed by the original's stored verdicts", () => {
    const [{ results }] = storedVerdicts(manual);
    const original = new Map(results.map((row) => [keyOf(row), row.verdict]));
    const errata = rows.filter(({ verdict }) => verdict === 'erratum').map(keyOf);
    expect(errata.filter((key) => original.get(key) !== 'erratum')).toEqual(unconfirmed);
  });
});

test.each([
  ['0.3', 'pass value'],
  ['0.3000001', 'fail value'],
])('a double may differ from a stated %s by rounding error alone', async (stated, summary) => {
  const text = page(fence('rimstone', 'set-double sum = 10.3 - 10'), `The variable "sum" will be ${stated}.\n`);
  expect(summaryOf(await runPage(text))).toEqual([summary]);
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
