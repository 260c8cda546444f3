import { CHECKS, type Check, describeRun, type Fault, type Result, type Results, totalsOf } from '../results.ts';
import { DIFFERS } from '../run/findings.ts';
import { statedDigest } from '../sidecars/digest.ts';
import { lineDiff } from './line-diff.ts';

export type Paint = (colour: keyof typeof COLOURS, text: string) => string;

const COLOURS = { red: 31, green: 32, yellow: 33, dim: 2 };
const SIGN_COLOURS = { '-': 'red', '+': 'green', ' ': 'dim' } as const;

/** Colours only a terminal, and only if NO_COLOR is not set. */
export function paintFor(stream: { isTTY?: boolean }): Paint {
  const isWanted = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return (colour, text) => (isWanted ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text);
}

/** A page or a program may hold escape sequences, which must not reach the terminal. */
export const printable = (text: string): string =>
  text.replace(
    /[\x00-\x08\x0b-\x1f\x7f-\x9f]/g,
    (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );

const indented = (text: string): string => printable(text).replace(/^/gm, '    ');

const FAULTS: Record<Fault, string> = {
  page: 'The page seems wrong: Fairway and another implementation both contradict it.',
  implementation: "The implementation is wrong: Fairway's runtime agrees with the page.",
  fairway: 'Fairway is wrong: another implementation agrees with the page.',
  unknown: '',
};

/** The blocks of one example share a verdict, which is shown once. */
function distinct(rows: Result[]): Result[] {
  const stating = new Set(rows.filter(({ stated }) => stated).map(({ example }) => example));
  return rows.filter((row) => row.stated || !row.example || (!stating.has(row.example) && row.id === row.example));
}

/** What someone needs to write an erratum for a row. */
function keysOf({ id, example, variant, flaky }: Result, results: Result[]): string {
  const stated = results
    .filter((row) => row.stated && row.example === example)
    .toSorted((one, other) => (one.variant ?? 0) - (other.variant ?? 0));
  const digest = statedDigest(stated.map(({ expected }) => ({ text: expected })));
  const keys = [example ?? id, variant && `result ${variant}`, digest && `stated ${digest}`, flaky && 'flaky'];
  return keys.filter(Boolean).join(', ');
}

export async function describeFailures(
  { results }: Results,
  pathOf: (file: string) => string,
  paint: Paint,
): Promise<string[]> {
  const lines: string[] = [];
  for (const row of distinct(results.filter(({ verdict }) => verdict === 'fail'))) {
    const place = `${printable(pathOf(row.file))}:${row.line}`;
    lines.push(
      `${paint('red', 'FAIL')} ${place}  ${paint('dim', printable(keysOf(row, results)))}`,
      indented(row.message),
    );
    if (row.stated && row.message.includes(DIFFERS)) {
      lines.push(`    ${paint('red', `- stated at line ${row.stated.line}`)}  ${paint('green', '+ actual')}`);
      for (const { sign, text } of await lineDiff(row.expected, row.actual)) {
        lines.push(paint(SIGN_COLOURS[sign], indented(`${sign} ${text}`)));
      }
    }
    if (row.fault && FAULTS[row.fault]) lines.push(indented(FAULTS[row.fault]));
    lines.push('');
  }
  return lines;
}

/** One line for each row that is worth a word: errata and skips, and with `isVerbose` all the others that pass. */
export function describeRows(
  { results }: Results,
  pathOf: (file: string) => string,
  paint: Paint,
  isVerbose: boolean,
): string[] {
  const isNotable = ({ verdict, check, fault }: Result): boolean =>
    verdict === 'erratum' || fault === 'fairway' || (verdict === 'skip' && check !== 'syntax');
  return distinct(results)
    .filter((row) => row.verdict !== 'fail' && (isVerbose || isNotable(row)))
    .map(({ verdict, check, file, line, message, fault }) => {
      const label = verdict === 'pass' ? paint('green', check) : paint('yellow', verdict);
      const note = [message.split('\n')[0], fault === 'fairway' ? FAULTS.fairway : ''].join(' ');
      return `${label} ${printable(`${pathOf(file)}:${line}  ${note}`)}`.trimEnd();
    });
}

export function describeCoverage({ coverage = [] }: Results): string[] {
  const clauses = coverage.flatMap(({ clauses }) => clauses);
  const used = (items: { examples: string[] }[]): string =>
    `${items.filter(({ examples }) => examples.length > 0).length} of ${items.length}`;
  const gaps = coverage.flatMap(({ statement, examples, clauses }) => {
    const unused = clauses.filter((clause) => clause.examples.length === 0).map(({ clause }) => clause);
    if (examples.length === 0) return `  ${statement}: no example`;
    return unused.length > 0 ? `  ${statement}: ${unused.join(', ')}` : [];
  });
  const total = `Examples that ran use ${used(coverage)} statements and ${used(clauses)} clauses.`;
  return gaps.length > 0 ? ['Not used by any example that ran:', ...gaps, total] : [total];
}

const STRENGTHS: Record<Check, [many: string, one?: string]> = {
  output: ['matched their output', 'matched its output'],
  value: ['matched a value'],
  runs: ['ran'],
  builds: ['only built'],
  syntax: ['SYNTAX blocks', 'SYNTAX block'],
};

/** How strong the passes were, then the totals. An erratum passes as corrected. */
export function describeTotals(run: Results, paint: Paint): string[] {
  const { pass, fail, erratum, skip } = totalsOf(run.results);
  const passed = run.results.filter(({ verdict }) => verdict === 'pass' || verdict === 'erratum');
  const detail = (count: number, many: string, one = many): string[] =>
    count > 0 ? [`${count} ${count === 1 ? one : many}`] : [];
  const details = [
    ...CHECKS.flatMap((check) => detail(passed.filter((row) => row.check === check).length, ...STRENGTHS[check])),
    ...detail(erratum, 'of all these as corrected errata'),
    ...detail(run.results.filter(({ flaky }) => flaky).length, 'flaky'),
  ];
  return [
    `${printable(describeRun(run))}: ${details.join(', ') || 'nothing passed'}.`,
    paint(fail > 0 ? 'red' : 'green', `${pass + erratum} passed, ${fail} failed, ${skip} skipped`),
  ];
}
