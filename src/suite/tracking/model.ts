// What tracking reads and gives. It needs no more of a results file than the contract promises.

import type { RunLabel, Verdict } from '../results.ts';

/** A row of `fairway test --json`. */
export interface TrackedRow {
  id: string;
  file: string;
  line: number;
  check: string;
  verdict: Verdict;
  variant?: number;
  expected?: string;
  actual?: string;
  message?: string;
  /** The block's code. With it, an edited example is matched to its earlier self more surely. */
  code?: string;
}

export interface TrackedResults extends RunLabel {
  format: number;
  results: TrackedRow[];
}

/** What the manual changed in an example: its code, what it states, or the page that holds it. */
export type Edit = 'code' | 'result' | 'page';

export interface RowPair {
  /** The id that it has now. */
  id: string;
  before: TrackedRow;
  after: TrackedRow;
  edits: Edit[];
}

export interface ResultsDiff {
  format: 1;
  old: RunLabel;
  new: RunLabel;
  /** It fails now, and did not before. */
  regressed: RowPair[];
  /** It failed before, and passes now or is a known erratum. */
  fixed: RowPair[];
  added: TrackedRow[];
  removed: TrackedRow[];
  /** The manual edited it. It may have regressed or been fixed as well. */
  changed: RowPair[];
  /** Any other change of verdict, such as from pass to skip, and any pass whose check got weaker. */
  shifted: RowPair[];
  unchanged: number;
}

/** A row as history keeps it: nothing of the manual's text. */
export interface RecordedRow {
  id: string;
  variant?: number;
  /** A hash of the stated result, or "" if there is none. */
  stated: string;
  /** Hashes of the code's words, by which an edited example is known again; "" if the results had no code. */
  sketch: string;
  check: string;
  verdict: Verdict;
}

export interface RecordedRun extends RunLabel {
  rows: RecordedRow[];
}

export interface History {
  /** Oldest first. There is one run for each pair of a manual's version and an implementation's. */
  runs: RecordedRun[];
}

export type TimelineEvent = 'appeared' | 'changed' | 'started-to-fail' | 'fixed' | 'removed';

export interface TimelinePoint {
  /** An index into `History.runs`. */
  run: number;
  /** Absent in the run where it was removed. */
  row?: RecordedRow;
  events: TimelineEvent[];
}

/** The life of one example, or of one variant of it, through edits and renames. */
export interface Timeline {
  /** Every id that it has had, oldest first. */
  ids: string[];
  variant?: number;
  points: TimelinePoint[];
}
