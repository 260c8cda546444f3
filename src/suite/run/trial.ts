import { judge } from '../judge/judge.ts';
import type { Plan } from '../plan/plan.ts';
import type { Trial } from './findings.ts';
import { perform, type Surroundings } from './perform.ts';

export async function tryPlan(plan: Plan, surroundings: Surroundings, isSavedText: boolean): Promise<Trial> {
  const transcript = await perform(plan, surroundings);
  if (!transcript.hasBuilt && !transcript.stoppedBecause && plan.hasOwnCode) {
    // Its commands never came as far as a build, and that much can still be shown.
    const { hasBuilt, buildError } = await perform({ ...plan, actions: [] }, surroundings);
    Object.assign(transcript, { hasBuilt, buildError });
  }
  transcript.hasBuilt &&= plan.hasOwnCode;
  return judge(plan, transcript, isSavedText);
}
