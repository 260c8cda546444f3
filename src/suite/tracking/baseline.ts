import { diffResults } from './diff.ts';
import type { TrackedResults, TrackedRow } from './model.ts';

/** The rows that fail now and did not in `baseline`: those for which `fairway diff` would exit 1. */
export function newFailures(baseline: TrackedResults, results: TrackedResults): TrackedRow[] {
  return diffResults(baseline, results).regressed.map(({ after }) => after);
}
