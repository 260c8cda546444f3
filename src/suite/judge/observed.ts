import { decodeUtf8 } from '../../runtime/values/latin1.ts';
import { unquoted } from '../languages/literals.ts';
import type { Observation, Plan } from '../plan/plan.ts';
import { isConstant, labelsOf } from '../plan/probes.ts';
import type { Transcript } from '../run/perform.ts';

/** A page states a double as exact arithmetic would give it. */
const ROUNDING_ERROR = 1e-12;

/** All that one run of a plan showed. */
export interface Seen {
  plan: Plan;
  transcript: Transcript;
  /** What each probe printed, by its label. */
  values: Map<string, string[]>;
  /** Each action's output, without the probes. */
  printed: string[];
  isSavedText: boolean;
}

/** What the page states as a value, and what it may be held against. */
export function observed(
  { index, result, actions, type }: Observation,
  seen: Seen,
): { expected: string; candidates: string[] } {
  const { transcript, values, printed } = seen;
  const last = actions[actions.length - 1];
  const expected = result.text;
  if (result.channel === 'stdout') {
    return { expected, candidates: [printed[last], actions.map((action) => printed[action]).join('')] };
  }
  if (result.channel === 'exit-status') return { expected, candidates: [String(transcript.outputs[last].status)] };
  if (result.channel === 'file') {
    const content = transcript.files.get(index);
    return { expected, candidates: content === undefined ? [] : [decodeUtf8(content)] };
  }
  const labels = labelsOf(index);
  const taken = values.get(labels.value) ?? [];
  if (result.notation === 'sequence') {
    // The pass that ends a loop reads nothing new.
    const endsIdly = taken.length > 1 && ['', taken.at(-2)].includes(taken.at(-1));
    const runs = [...(endsIdly ? [taken.slice(0, -1)] : []), ...(taken.length > 0 ? [taken] : [])];
    return { expected, candidates: runs.map((run) => decodeUtf8(run.join(', '))) };
  }
  const final = taken.slice(-1);
  if (result.notation === 'literal' && isConstant(expected)) {
    const constant = values.get(labels.constant)?.[0];
    return { expected, candidates: final.map((value) => (constant && value === constant ? expected : value)) };
  }
  if (type === 'double') {
    const isStated = (value: string): boolean =>
      Math.abs(Number(value) - Number(expected)) <= ROUNDING_ERROR * Math.abs(Number(expected)) ||
      Number(value).toFixed(6) === expected;
    return { expected, candidates: final.map((value) => (isStated(value) ? expected : value)) };
  }
  const literal = result.notation === 'literal' ? unquoted(expected) : undefined;
  if (literal === undefined) return { expected, candidates: final.map(decodeUtf8) };
  return { expected: literal, candidates: final.flatMap((value) => [decodeUtf8(value), value]) };
}
