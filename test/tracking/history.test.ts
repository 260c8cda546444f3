import { join } from 'node:path';
import { expect, test } from 'vitest';
import { diffResults } from '../../src/suite/tracking/diff.ts';
import { recordRun, resultsOf } from '../../src/suite/tracking/history.ts';
import { readHistory } from '../../src/suite/tracking/history-file.ts';
import { formatHistory, unpackHistory } from '../../src/suite/tracking/history-format.ts';
import { timelinesOf } from '../../src/suite/tracking/timelines.ts';
import { folderWith } from '../support/environment.ts';
import { row, run } from './support.ts';

const historyOf = (...runs) => runs.reduce(recordRun, { runs: [] });
const storiesOf = (history) =>
  timelinesOf(history).map(({ ids, points }) => [
    ids.join(' '),
    ...points.map(({ run, events }) => `${run}:${events}`),
  ]);

const fileWith = (text) => join(folderWith({ 'history.json': text }), 'history.json');

test('tells when an example appeared, changed, started to fail, was fixed and was removed', () => {
  const code = 'trim-string padded to bare\nprint-out bare';
  const edited = (verdict) => row('a/2', verdict, { code: `${code} new-line` });
  const history = historyOf(
    run([], 'gliimly 1'),
    run([row('a/1', 'pass', { code })], 'golf 2'),
    run([edited('pass')], 'rimstone 3'),
    run([edited('fail')], 'rimstone 3', 'fairway 2'),
    run([edited('pass')], 'rimstone 3', 'fairway 3'),
    run([], 'rimstone 4', 'fairway 3'),
  );
  expect(storiesOf(history)).toEqual([
    ['a/1 a/2', '1:appeared', '2:changed', '3:started-to-fail', '4:fixed', '5:removed'],
  ]);
});

test("another implementation's failure is its own, and a run of an old manual changes nothing", () => {
  const history = historyOf(
    run([row('a/1')], 'golf 1'),
    run([row('a/1'), row('b/2')], 'golf 2'),
    run([row('a/1', 'fail')], 'golf 1', 'golf 1'),
    run([row('a/1'), row('b/2')], 'golf 3'),
  );
  expect(storiesOf(history)).toEqual([
    ['a/1', '0:appeared', '1:', '2:started-to-fail', '3:'],
    ['b/2', '1:appeared', '3:'],
  ]);
});

test('a run of the same two versions replaces the earlier one', () => {
  const { runs } = historyOf(run([row('a/1')]), run([], 'golf 2'), run([row('a/1', 'fail')]));
  expect(runs.map(({ rows }) => rows.map(({ verdict }) => verdict))).toEqual([['fail'], []]);
});

test('it is stored whole, compactly, and with none of the text', () => {
  const texts = { code: 'secret code', expected: 'secret result', actual: 'secret output', message: 'secret' };
  const rows = Array.from({ length: 500 }, (_, n) => row(`p${n % 40}/${n}`, n % 97 ? 'pass' : 'skip', texts));
  rows.push(row('v/1', 'erratum', { variant: 2, check: 'value' }));
  const history = historyOf(run(rows), run(rows, 'golf 1', 'fairway 2'));
  const text = formatHistory(history);
  expect(unpackHistory(JSON.parse(text))).toEqual(history);
  expect(text).not.toContain('secret');
  expect(text.length - formatHistory(historyOf(run(rows))).length).toBeLessThan(200);
});

test('format 1 stays readable, and its hashes keep their meaning', () => {
  const history = readHistory(join(import.meta.dirname, 'fixtures/history-1.json'));
  expect(storiesOf(history)).toEqual([['a/1 a/2', '0:appeared', '1:changed,started-to-fail']]);
  const today = run([row('a/2', 'fail', { code: 'print-out total new-line', expected: '72' })], 'golf 2');
  expect(history.runs[1]).toEqual(historyOf(today).runs[0]);
  expect(diffResults(resultsOf(history.runs[1]), today).unchanged).toBe(1);
});

test.each([
  ['{"format":2}', /its format is 2.*upgrade/],
  ['{"format":1,\n"runs":[,', /history\.json:\d+: it is not a history/],
  ['{"format":1,"results":[]}', /lacks its lists/],
  ['{"format":1,"examples":[],"runs":[null]}', /a run is incomplete/],
  [formatHistory(historyOf(run([row('a/1')]))).replace('"rows":"0"', '"rows":"0-7"'), /names example 7/],
  [formatHistory(historyOf(run([row('a/1')]))).replace('"verdicts":"p"', '"verdicts":"3p"'), /a verdict for each row/],
])('refuses %j', (text, message) => {
  expect(() => readHistory(fileWith(text))).toThrow(message);
});

test('a stated result beyond ASCII keeps its hash', () => {
  expect(historyOf(run([row('a/1', 'pass', { expected: 'né 𝄞' })])).runs[0].rows[0].stated).toBe('1mn63bi');
});
