import type { Clock } from './compute.ts';

/** A timer that is set for longer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

export const realClock: Clock = {
  now: () => Date.now(),
  async sleep(milliseconds: number): Promise<void> {
    const end = performance.now() + milliseconds;
    // A timer may fire a little early, and a program may rely on the whole pause.
    for (let left = milliseconds; left > 0; left = end - performance.now()) {
      await new Promise((resolve) => setTimeout(resolve, Math.min(left, LONGEST_TIMER)));
    }
  },
};
