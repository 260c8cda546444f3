/** What one example may use. */
export interface Limits {
  /** Processor time, so that a busy machine fails no example. Sleeping costs none: our runtime's clock is virtual. */
  seconds: number;
  megabytes: number;
  outputBytes: number;
}

export const DEFAULT_LIMITS: Limits = { seconds: 15, megabytes: 1024, outputBytes: 128 << 20 };

/** What waits, or runs in another process, is held to this many times `seconds` of real time. */
export const REAL_TIME_FACTOR = 8;

/** Output past this is counted and not kept: no page states so much. */
export const KEPT_OUTPUT_BYTES = 1 << 20;

/** The example went past a limit, or tried to leave its sandbox. It fails, and the run goes on. */
export class Stopped extends Error {}

/** The example needs what the suite will not or cannot give it. The message completes "It was not run: ". */
export class CannotRun extends Error {}
