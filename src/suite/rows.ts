import type { Block, StatedResult } from '../../extract/model.ts';
import { CHECKS, type ExampleRun, type Fault, type Result, type Verdict } from './results.ts';
import type { Examination, Subject } from './run/examine.ts';
import { type Finding, findingsOf, hasFailed, type Trial } from './run/findings.ts';

/** The part of a row that says how it went. */
export type Ruling = Pick<Result, 'check' | 'verdict' | 'actual' | 'message' | 'fault' | 'erratum'>;

const WORST_FIRST: Verdict[] = ['fail', 'erratum', 'pass', 'skip'];
const LOST_LAYOUT = 'The saved page has lost line breaks of this output, which matches in all else.';

/** One ruling for each stated result, or one for an example that states none. */
export function rulingsOf({ asWritten, corrected }: Examination, { example }: Subject, isOurs: boolean): Ruling[] {
  const findings = findingsOf(asWritten);
  if (!corrected) return findings.map((finding) => plainRuling(finding, example.results[finding.index ?? -1]));
  const { erratum, corrections, trials } = corrected;
  if (!hasFailed(asWritten)) {
    const isStale = isOurs && findings.every(({ verdict }) => verdict === 'pass');
    const stale: Partial<Ruling> = {
      verdict: 'fail',
      message: `It has an erratum, but passes uncorrected. Remove the erratum: ${erratum.reason}`,
    };
    return findings.map((finding) => ({ ...plainRuling(finding, undefined), ...(isStale && stale) }));
  }
  const changesCode = corrections.some(({ target }) => target === 'code');
  return findingsOf(trials).map((mended, at): Ruling => {
    const original = findings[at];
    if (mended.verdict === 'fail')
      return { ...plainRuling(mended, undefined), message: `Even with its erratum corrected: ${mended.message}` };
    if (original.verdict !== 'fail' && !changesCode) return plainRuling(original, undefined);
    const { reason, damaged = false } = erratum;
    const uncorrected = original.actual || original.message;
    const message = mended.check === 'builds' ? `${reason} ${mended.message}` : reason;
    return {
      check: mended.check,
      verdict: 'erratum',
      actual: mended.actual,
      message,
      fault: 'page',
      erratum: { reason, damaged, uncorrected, corrections },
    };
  });
}

function plainRuling(
  { check, verdict, actual, message, hasLostLayout }: Finding,
  result: StatedResult | undefined,
): Ruling {
  if (!hasLostLayout || !result) return { check, verdict, actual, message };
  const corrections = [
    {
      target: 'result' as const,
      block: result.statedIn ?? result.block,
      line: result.line,
      before: result.text,
      after: actual.trimEnd(),
    },
  ];
  return {
    check,
    verdict: 'erratum',
    actual,
    message: LOST_LAYOUT,
    fault: 'page',
    erratum: { reason: LOST_LAYOUT, damaged: true, uncorrected: actual, corrections },
  };
}

/** Who is wrong, given how the same thing went on our runtime and on another implementation. */
export function faultOf(ours: Verdict, theirs: Verdict | undefined): Fault | undefined {
  if (theirs === undefined || theirs === 'skip') return ours === 'fail' ? 'unknown' : undefined;
  if (theirs === 'fail') return ours === 'fail' ? 'page' : 'implementation';
  if (theirs === 'erratum') return ours === 'fail' ? 'fairway' : 'page';
  return ours === 'fail' || ours === 'erratum' ? 'fairway' : undefined;
}

/** A row for each stated result, and one for each other program and fragment, which shares the example's verdict. */
export function rowsOf({ example, blocks }: Subject, rulings: Ruling[]): Result[] {
  const blockOf = (id: string): Block => blocks.find((block) => block.id === id) as Block;
  const row = (
    { id, file, line, code }: Block,
    { check, verdict, actual, message, ...more }: Ruling,
    result?: StatedResult,
  ): Result => ({
    id,
    file,
    line,
    check,
    verdict,
    expected: result?.text ?? '',
    actual,
    message,
    ...more,
    code,
    example: example.id,
  });
  const stated = example.results.map((result, index): Result => {
    const { line, form, channel, variable, exact, variant } = result;
    return {
      ...row(blockOf(result.block), rulings[index], result),
      variant,
      stated: { line, form, channel, variable, exact },
    };
  });
  const [shared] = rulings.toSorted(
    (one, other) =>
      WORST_FIRST.indexOf(one.verdict) - WORST_FIRST.indexOf(other.verdict) ||
      CHECKS.indexOf(one.check) - CHECKS.indexOf(other.check),
  );
  const others = example.blocks
    .map(blockOf)
    .filter(({ id, kind }) => (kind === 'program' || kind === 'fragment') && !stated.some((other) => other.id === id));
  return [...others.map((block) => row(block, shared, example.results[rulings.indexOf(shared)])), ...stated];
}

/** What the site shows of how an example was run. */
export function describeRun(trials: Trial[]): ExampleRun {
  const [{ plan, output }] = trials;
  const requests = plan.actions.flatMap((action) =>
    action.kind === 'request'
      ? { ...action.request, environment: { ...plan.environment, ...action.request.environment } }
      : [],
  );
  const onlyAsks = requests.length === plan.actions.length;
  const additions = new Map(
    trials.flatMap((trial) => trial.plan.additions).map((addition) => [JSON.stringify(addition), addition]),
  );
  return {
    dialect: plan.dialect,
    files: plan.shownFiles,
    homeFiles: plan.homeFiles,
    databases: plan.databases,
    requests: onlyAsks ? [...(plan.setupRequest ? [plan.setupRequest] : []), ...requests] : [],
    request: onlyAsks ? requests.at(-1)?.path : undefined,
    commands: plan.actions.map((action) =>
      action.kind === 'script' ? action.script : `fairway run . ${action.request.path}`,
    ),
    output,
    setup: [...additions.values()],
    needs: plan.needs,
  };
}
