import { decodeUtf8 } from '../../runtime/values/latin1.ts';
import type { Observation, Plan } from '../plan/plan.ts';
import { takeProbes } from '../plan/probes.ts';
import type { Check } from '../results.ts';
import { checkOf, DIFFERS, type Finding, type Trial } from '../run/findings.ts';
import type { Transcript } from '../run/perform.ts';
import { type Comparison, compare } from './compare.ts';
import { observed, type Seen } from './observed.ts';

const SHOWN_CHARACTERS = 1 << 16;
const SUBJECTS = { stdout: 'The output', variable: 'The value', 'exit-status': 'The exit status', file: 'The file' };

const said = (bytes: string): string =>
  decodeUtf8(bytes.slice(0, 2000))
    .replace(/\x1b\[[\d;]*[A-Za-z]/g, '')
    .trim();

export function judge(plan: Plan, transcript: Transcript, isSavedText: boolean): Trial {
  const values = new Map<string, string[]>();
  const printed = transcript.outputs.map(({ stdout }) => decodeUtf8(takeProbes(stdout, values)));
  const seen: Seen = { plan, transcript, values, printed, isSavedText };
  const findings =
    plan.observations.length > 0
      ? plan.observations.map((observation) => judgeResult(observation, seen))
      : [judgeRun(seen)];
  return {
    plan,
    findings: findings.map((finding) => ({ ...finding, actual: finding.actual.slice(0, SHOWN_CHARACTERS) })),
    output: printed.join('').slice(0, SHOWN_CHARACTERS),
  };
}

type Outcome = Omit<Finding, 'index'>;

const failure = (check: Check, message: string, actual = ''): Outcome => ({ check, verdict: 'fail', actual, message });

function brokenBy({ buildError, stoppedBecause }: Transcript): string | undefined {
  if (buildError !== undefined) return `It does not build: ${said(buildError)}`;
  return stoppedBecause && `It was stopped: ${stoppedBecause}.`;
}

function onlyBuilt({ hasBuilt }: Transcript, check: Check, message: string): Outcome {
  return hasBuilt
    ? { check: 'builds', verdict: 'pass', actual: '', message }
    : { check, verdict: 'skip', actual: '', message };
}

/** C that our front end names as beyond it shows nothing about the page. */
function beyondOurC({ buildError, requestError }: Transcript, check: Check): Outcome | undefined {
  const error = [buildError, requestError].find((text) => text?.includes('outside the C subset'));
  return error === undefined ? undefined : { check, verdict: 'skip', actual: '', message: said(error) };
}

function judgeRun({ plan, transcript }: Seen): Outcome {
  const beyond = beyondOurC(transcript, 'runs');
  if (beyond) return beyond;
  const broken = brokenBy(transcript);
  if (transcript.buildError !== undefined && plan.meantTo === 'be refused') {
    return {
      check: 'builds',
      verdict: 'pass',
      actual: '',
      message: `It is refused, as the page says: ${said(transcript.buildError)}`,
    };
  }
  if (broken) return failure(transcript.buildError === undefined ? 'runs' : 'builds', broken);
  if (transcript.obstacle) return onlyBuilt(transcript, 'runs', `It was not run: ${transcript.obstacle}.`);
  if (transcript.requestError === undefined) {
    if (plan.meantTo) return failure('runs', `The page says that it should ${plan.meantTo}, and it ran to its end.`);
    return { check: 'runs', verdict: 'pass', actual: '', message: '' };
  }
  const error = said(transcript.requestError);
  if (plan.meantTo === 'stop') return onlyBuilt(transcript, 'runs', `It stops its request, as the page says: ${error}`);
  if (!plan.restsOnGuesses) return failure('runs', `An error stopped it: ${error}`);
  return onlyBuilt(
    transcript,
    'runs',
    `It needs input that the page does not show. With what could be inferred, it stopped: ${error}`,
  );
}

function judgeResult(observation: Observation, seen: Seen): Finding {
  const { index, result, actions } = observation;
  const { plan, transcript } = seen;
  const check = checkOf(result);
  const broken = brokenBy(transcript);
  const beyond = beyondOurC(transcript, check);
  if (beyond) return { index, ...beyond };
  const hasRun = actions.length > 0 && actions.every((action) => action < transcript.outputs.length);
  const obstacle = observation.obstacle ?? (hasRun ? undefined : transcript.obstacle);
  if (obstacle && !broken) {
    return { index, ...onlyBuilt(transcript, check, `Its result was not compared: ${obstacle}.`) };
  }
  if (!hasRun) return { index, ...failure(check, broken ?? 'It did not run.') };

  const { expected, candidates } = observed(observation, seen);
  const comparisons = candidates.map(
    (actual): Comparison => compare(result, expected, actual, { varies: plan.varies, isSavedText: seen.isSavedText }),
  );
  const matching = comparisons.findIndex((comparison) => comparison !== 'different');
  const error = transcript.requestError === undefined ? '' : `An error stopped it: ${said(transcript.requestError)}`;
  // A page may show that a build fails, but only by what a command then prints.
  if (matching >= 0 && !transcript.stoppedBecause && !(broken && expected.trim() === '')) {
    const hasLostLayout = comparisons[matching] === 'layout-lost' || undefined;
    return { index, check, verdict: 'pass', actual: candidates[matching], message: error, hasLostLayout };
  }
  // What was left out excuses an example that could not work, but never a wrong answer.
  if (plan.omission && !broken && (error !== '' || !candidates.some(Boolean))) {
    return { index, ...onlyBuilt(transcript, check, `Its result was not compared: ${plan.omission}.`) };
  }
  const subject = result.variable ? `The value of \`${result.variable}\`` : SUBJECTS[result.channel];
  const difference = candidates.length > 0 ? `${subject} ${DIFFERS}.` : `${subject} was never there to be read.`;
  return { index, ...failure(check, broken ?? `${difference} ${error}`.trim(), candidates.at(-1)) };
}
