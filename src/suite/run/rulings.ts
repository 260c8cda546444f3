import type { StatedResult } from '../../../extract/model.ts';
import type { Fault, Result, Verdict } from '../results.ts';
import type { Examination, Subject } from './examine.ts';
import { type Finding, findingsOf, hasFailed } from './findings.ts';

/** The part of a row that says how it went. */
export type Ruling = Pick<Result, 'check' | 'verdict' | 'actual' | 'message' | 'fault' | 'erratum'>;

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
    return findings.map((finding) => ({ ...plainRuling(finding), ...(isStale && stale) }));
  }
  const changesCode = corrections.some(({ target }) => target === 'code');
  return findingsOf(trials).map((mended, at): Ruling => {
    const original = findings[at];
    if (mended.verdict === 'fail') {
      return { ...plainRuling(mended), message: `Even with its erratum corrected: ${mended.message}` };
    }
    if (original.verdict !== 'fail' && !changesCode) return plainRuling(original);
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

function plainRuling({ check, verdict, actual, message, hasLostLayout }: Finding, result?: StatedResult): Ruling {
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
