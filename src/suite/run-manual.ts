import type { Manual } from '../../extract/model.ts';
import type { Results } from './results.ts';
import { type RunOptions, Suite } from './suite.ts';

/** Runs every test of a manual. To run several manuals on the same warm workers, keep a `Suite`. */
export async function runManual(manual: Manual, options: RunOptions = {}): Promise<Results> {
  const suite = new Suite(options);
  try {
    return await suite.run(manual, options);
  } finally {
    await suite.close();
  }
}
