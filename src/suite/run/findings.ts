import type { StatedResult } from '../../../extract/model.ts';
import type { Plan } from '../plan/plan.ts';
import type { Check } from '../results.ts';

/** In the message of a result that was compared and did not match, for which a diff is worth showing. */
export const DIFFERS = 'is not what the page states';

/** What one run showed of one stated result, or of an example that states none. */
export interface Finding {
  /** The index of the stated result. */
  index?: number;
  check: Check;
  verdict: 'pass' | 'fail' | 'skip';
  actual: string;
  message: string;
  /** It matches but for line breaks, which the saved page has lost. */
  hasLostLayout?: boolean;
}

/** One plan, and what came of it. */
export interface Trial {
  plan: Plan;
  findings: Finding[];
  /** All that it printed. */
  output: string;
}

export const checkOf = ({ channel }: StatedResult): Check =>
  channel === 'stdout' || channel === 'file' ? 'output' : 'value';

export const findingsOf = (trials: Trial[]): Finding[] =>
  trials.flatMap(({ findings }) => findings).sort((one, other) => (one.index ?? 0) - (other.index ?? 0));

export const hasFailed = (trials: Trial[]): boolean => findingsOf(trials).some(({ verdict }) => verdict === 'fail');
