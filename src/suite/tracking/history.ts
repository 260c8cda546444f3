import type { Named } from '../results.ts';
import { recordedRow } from './fingerprint.ts';
import type { History, RecordedRun, TrackedResults } from './model.ts';

export const isSameRelease = (a: Named, b: Named): boolean => a.name === b.name && a.version === b.version;

/** Adds a run as the newest. A run of the same two versions that is there already is replaced where it stands. */
export function recordRun({ runs }: History, { manual, implementation, results }: TrackedResults): History {
  const run: RecordedRun = {
    manual: { name: manual.name, version: manual.version },
    implementation: { name: implementation.name, version: implementation.version },
    rows: results.map(recordedRow),
  };
  const at = runs.findIndex(
    (other) => isSameRelease(other.manual, manual) && isSameRelease(other.implementation, implementation),
  );
  return { runs: at < 0 ? [...runs, run] : runs.with(at, run) };
}

/** A recorded run, in the form that `diffResults` takes. A row's file is its page's name, and it has no line. */
export function resultsOf({ manual, implementation, rows }: RecordedRun): TrackedResults {
  const results = rows.map((row) => ({ ...row, file: row.id.replace(/\/[^/]*$/, ''), line: 0 }));
  return { format: 1, manual, implementation, results };
}
