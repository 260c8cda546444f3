import { type Check, type Totals, VERDICTS, type Verdict } from '../../src/suite/results.ts';
import { type Html, html, joined } from '../html.ts';
import { counted, formatCount } from '../words.ts';

export const VERDICT_NAMES: Record<Verdict, string> = {
  pass: 'Pass',
  fail: 'Fail',
  erratum: 'Erratum',
  skip: 'Skipped',
};

interface Strength {
  /** Out of four. */
  level: number;
  shown: string;
  tried: string;
  meaning: string;
}

export const STRENGTHS: Record<Check, Strength> = {
  output: { level: 4, shown: 'Output matches', tried: 'Output compared', meaning: 'It printed what the page states.' },
  value: {
    level: 3,
    shown: 'Value matches',
    tried: 'Value compared',
    meaning: 'A variable held what the page states.',
  },
  runs: { level: 2, shown: 'Runs', tried: 'Run', meaning: 'It ran to its end. The page states no result.' },
  builds: { level: 1, shown: 'Builds only', tried: 'Build', meaning: 'It parsed and type-checked, but cannot run.' },
  syntax: {
    level: 1,
    shown: 'Syntax accepted',
    tried: 'Syntax',
    meaning: 'Every clause of a SYNTAX block is accepted.',
  },
};

export function verdictBadge(verdict: Verdict): Html {
  return html`<span class="badge ${verdict}">${VERDICT_NAMES[verdict]}</span>`;
}

/** The verdict's icon alone, with its name for those who cannot see it. */
export function verdictMark(verdict: Verdict): Html {
  return html`<span class="mark ${verdict}" role="img" aria-label="${VERDICT_NAMES[verdict]}"></span>`;
}

export function strengthMeter(check: Check, verdict: Verdict = 'pass'): Html {
  const { level, shown, tried, meaning } = STRENGTHS[check];
  return verdict === 'pass'
    ? html`<span class="strength level-${level}" title="${meaning}">${shown}</span>`
    : html`<span class="strength level-${level}">${tried}</span>`;
}

export function sumOf(totals: Totals): number {
  return totals.pass + totals.fail + totals.erratum + totals.skip;
}

export function countOf(verdict: Verdict, count: number): string {
  if (verdict === 'erratum') return counted(count, 'erratum', 'errata');
  return `${formatCount(count)} ${{ pass: 'passed', fail: 'failed', skip: 'skipped' }[verdict]}`;
}

export function verdictsIn(totals: Totals): Verdict[] {
  return VERDICTS.filter((verdict) => totals[verdict] > 0);
}

export function describeTotals(totals: Totals): string {
  const parts = verdictsIn(totals).map((verdict) => countOf(verdict, totals[verdict]));
  return parts.join(', ') || 'nothing to check';
}

/** The verdicts as shares of one bar. It only repeats figures that stand beside it. */
export function totalsBar(totals: Totals): Html {
  const shares = verdictsIn(totals).map((verdict) => html`<i class="${verdict}" style="flex:${totals[verdict]}"></i>`);
  return html`<span class="bar" aria-hidden="true">${shares}</span>`;
}

export function totalsLine(totals: Totals): Html {
  const parts = verdictsIn(totals).map(
    (verdict) => html`<span class="tally ${verdict}">${countOf(verdict, totals[verdict])}</span>`,
  );
  return html`<span class="tallies">${joined(parts, ' ')}</span>`;
}
