import type { Examination, Subject } from './examine.ts';
import { hasFailed, type Trial } from './findings.ts';
import type { Surroundings } from './perform.ts';
import { tryPlan } from './trial.ts';

/** Runs on another implementation the very plans that ran on ours. */
export async function examineOther(
  ours: Examination,
  { isSavedText }: Subject,
  surroundings: Surroundings,
): Promise<Examination> {
  const again = async (trials: Trial[]): Promise<Trial[]> => {
    const theirs: Trial[] = [];
    for (const trial of trials) {
      // Guesses that served our runtime are no excuse for another.
      const restsOnGuesses =
        trial.plan.restsOnGuesses &&
        !trial.findings.some(({ check, verdict }) => check === 'runs' && verdict === 'pass');
      theirs.push(await tryPlan({ ...trial.plan, restsOnGuesses }, surroundings, isSavedText));
    }
    return theirs;
  };
  const asWritten = await again(ours.asWritten);
  if (!ours.corrected || !hasFailed(asWritten)) return { asWritten };
  return { asWritten, corrected: { ...ours.corrected, trials: await again(ours.corrected.trials) } };
}
