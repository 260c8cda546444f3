import { groupBy } from '../../../extract/collections.ts';
import type { Block, Example } from '../../../extract/model.ts';
import { languageOf } from '../languages/language.ts';
import type { Plan } from '../plan/plan.ts';
import { planExample } from '../plan/planner.ts';
import type { Correction } from '../results.ts';
import { statedDigest } from '../sidecars/digest.ts';
import { editExample, edited } from '../sidecars/edits.ts';
import type { Erratum, ForDialect, PageSidecars, Setup } from '../sidecars/format.ts';
import { ownDialectFirst } from '../sidecars/format.ts';
import { hasFailed, type Trial } from './findings.ts';
import type { Surroundings } from './perform.ts';
import { tryPlan } from './trial.ts';

/** An example with all that it may need from its page. It is plain data. */
export interface Subject {
  example: Example;
  blocks: Block[];
  sidecars: PageSidecars;
  isSavedText: boolean;
}

export interface Examination {
  asWritten: Trial[];
  corrected?: {
    erratum: ForDialect<Erratum>;
    corrections: Correction[];
    trials: Trial[];
  };
}

/** Runs an example as the page has it and, if it has an erratum, as corrected. */
export async function examine(subject: Subject, surroundings: Surroundings): Promise<Examination> {
  const { example, blocks, sidecars } = subject;
  const examination: Examination = { asWritten: await runExample(example, subject, surroundings) };
  const digest = statedDigest(example.results);
  for (const erratum of ownDialectFirst(sidecars.errata[example.id], example)) {
    const mended = [erratum.stated].flat().includes(digest) ? editExample(example, blocks, erratum.edits) : undefined;
    // In another version of the language, the same example may be right.
    if (!mended || (erratum.dialect !== example.dialect && !hasFailed(examination.asWritten))) continue;
    const trials = await runExample(mended.example, subject, surroundings);
    if (!hasFailed(trials) || (!examination.corrected && erratum.dialect === example.dialect)) {
      examination.corrected = { erratum, corrections: mended.corrections, trials };
    }
    if (!hasFailed(trials)) break;
  }
  return examination;
}

async function runExample(original: Example, subject: Subject, surroundings: Surroundings): Promise<Trial[]> {
  const setup: Setup = ownDialectFirst(subject.sidecars.setup[original.id], original)[0] ?? {};
  const filled = setup.fill && editExample(original, subject.blocks, setup.fill);
  const example = filled?.example ?? original;
  const input = { example, setup, language: await languageOf(example.dialect), context: contextOf(subject) };
  const trials: Trial[] = [];
  for (const results of scenariosOf(example)) {
    const planWith = (supplies: boolean): Plan => {
      const plan = planExample({ ...input, results, supplies });
      for (const { after } of filled?.corrections ?? []) {
        plan.additions.push({ source: 'sidecar', description: 'Filled in its placeholders.', code: after });
      }
      return plan;
    };
    // A stated result may be about what is missing, so nothing is made up for it unless it fails without.
    let trial = await tryPlan(planWith(results.length === 0), surroundings, subject.isSavedText);
    const supplied = results.length > 0 && hasFailed([trial]) ? planWith(true) : undefined;
    if (supplied && JSON.stringify(supplied) !== JSON.stringify(trial.plan)) {
      trial = await tryPlan(supplied, surroundings, subject.isSavedText);
    }
    trials.push(trial);
  }
  return trials;
}

/** The indexes of the stated results, grouped by the values that the page supposes for them. */
function scenariosOf({ results }: Example): number[][] {
  const groups = groupBy([...results.keys()], (index) => JSON.stringify(results[index].given ?? {}));
  return groups.size > 0 ? [...groups.values()] : [[]];
}

/** The page's other blocks, each with its own erratum corrected. */
function contextOf({ example, blocks, sidecars }: Subject): Block[] {
  return example.context.flatMap((id) => {
    const block = blocks.find((candidate) => candidate.id === id);
    if (!block) return [];
    const edits = sidecars.errata[id]?.find(({ dialect }) => dialect === block.dialect)?.edits ?? [];
    return {
      ...block,
      code: edits.reduce((code, edit) => (edit.in ? code : (edited(code, edit) ?? code)), block.code),
    };
  });
}
