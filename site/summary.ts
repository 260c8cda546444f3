import { totalsOf } from '../src/suite/results.ts';
import type { BuiltSite } from './build.ts';
import { type TestedManual, titleOf } from './edition.ts';
import { describeTotals } from './render/verdicts.ts';
import { counted } from './words.ts';

const MOST_FAILURES = 10;

function linesOf({ manual, results: { results } }: TestedManual): string[] {
  const failures = results.filter(({ verdict }) => verdict === 'fail');
  const unlisted = failures.length - MOST_FAILURES;
  return [
    `${titleOf(manual)}, ${counted(manual.pages.length, 'page')}: ${describeTotals(totalsOf(results))}`,
    ...failures
      .slice(0, MOST_FAILURES)
      .map(({ file, line, message }) => `  ${file}:${line}: ${message.split('\n')[0]}`),
    ...(unlisted > 0 ? [`  and ${unlisted} more, which the site shows`] : []),
  ];
}

/** For the terminal: each manual's totals, and where it fails. */
export function summaryOfSite({ manuals }: BuiltSite): string {
  return manuals.flatMap(linesOf).join('\n');
}
