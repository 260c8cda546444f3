import { CHECKS, type Check, type Verdict } from '../results.ts';
import { recordedRow } from './fingerprint.ts';
import { type MatchableRow, matchRows } from './match.ts';
import type { RecordedRow, ResultsDiff, RowPair, TrackedResults, TrackedRow } from './model.ts';

export const hasRegressed = (before: Verdict, after: Verdict): boolean => after === 'fail' && before !== 'fail';

/** A skip fixes nothing. */
export const wasFixed = (before: Verdict, after: Verdict): boolean =>
  before === 'fail' && (after === 'pass' || after === 'erratum');

/** Rows that come from a history have their hashes already. */
function matchable(row: TrackedRow & Partial<RecordedRow>): MatchableRow {
  const recorded = recordedRow(row);
  const line = row.line > 0 ? row.line : undefined;
  return { ...recorded, stated: row.stated ?? recorded.stated, sketch: row.sketch ?? recorded.sketch, line };
}

function hasShifted({ before, after, edits }: RowPair): boolean {
  const isWeaker = CHECKS.indexOf(after.check as Check) > CHECKS.indexOf(before.check as Check);
  return before.verdict !== after.verdict || (after.verdict === 'pass' && isWeaker && edits.length === 0);
}

export function diffResults(old: TrackedResults, current: TrackedResults): ResultsDiff {
  const matches = matchRows(old.results.map(matchable), current.results.map(matchable));
  const kept = new Set(matches.map(({ before }) => before));
  const known = new Set(matches.map(({ after }) => after));
  const diff: ResultsDiff = {
    format: 1,
    old: { manual: old.manual, implementation: old.implementation },
    new: { manual: current.manual, implementation: current.implementation },
    regressed: [],
    fixed: [],
    added: current.results.filter((_, index) => !known.has(index)),
    removed: old.results.filter((_, index) => !kept.has(index)),
    changed: [],
    shifted: [],
    unchanged: 0,
  };
  for (const { before, after, edits } of matches) {
    const { id } = current.results[after];
    const pair = { id, before: old.results[before], after: current.results[after], edits };
    if (edits.length > 0) diff.changed.push(pair);
    if (hasRegressed(pair.before.verdict, pair.after.verdict)) diff.regressed.push(pair);
    else if (wasFixed(pair.before.verdict, pair.after.verdict)) diff.fixed.push(pair);
    else if (hasShifted(pair)) diff.shifted.push(pair);
    else if (edits.length === 0) diff.unchanged++;
  }
  return diff;
}
