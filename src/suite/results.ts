import type { Channel, ResultForm, Warning } from '../../extract/model.ts';
import type { DialectName } from '../runtime/dialects/dialect.ts';

export const RESULTS_FORMAT = 1;

/** What was shown, strongest first. */
export const CHECKS = ['output', 'value', 'runs', 'builds', 'syntax'] as const;
export type Check = (typeof CHECKS)[number];

export const VERDICTS = ['pass', 'fail', 'erratum', 'skip'] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Named {
  name: string;
  version: string;
}

/** One manual, tested on one implementation. */
export interface RunLabel {
  manual: Named;
  implementation: Named;
}

/** What `fairway test --json` prints. */
export interface Results extends RunLabel {
  format: typeof RESULTS_FORMAT;
  /** In page order. A row's key is its `id` with its `variant`. */
  results: Result[];
  /** How each example was run, by the id in its rows' `example`. */
  examples?: Record<string, ExampleRun>;
  coverage?: StatementCoverage[];
  /** About the pages: blocks lost in saving, files that are not pages. */
  warnings?: Warning[];
  /** With `--shard`: this is part `index` of `count`, from 1. */
  shard?: { index: number; count: number };
}

export interface Result {
  /** The block's id. */
  id: string;
  file: string;
  line: number;
  /** From 1, where the block has a row for each of several stated results. */
  variant?: number;
  check: Check;
  verdict: Verdict;
  /** As the page states it; "" where it states nothing. */
  expected: string;
  actual: string;
  message: string;
  /** The block's code, by which an edited example is matched to its earlier self. */
  code?: string;
  /** The id of the example that the block is part of. A SYNTAX block has none. */
  example?: string;
  /** Where and how the page states `expected`. Only the row of the block that holds the result has it. */
  stated?: Stated;
  /** With a `fail` or an `erratum`: who is wrong. */
  fault?: Fault;
  erratum?: ErratumReport;
  /** With `--repeat`: the verdict was not the same every time. */
  flaky?: boolean;
}

export interface Stated {
  line: number;
  form: ResultForm;
  channel: Channel;
  variable?: string;
  /** False where it was compared as a pattern. */
  exact: boolean;
}

/**
 * `page`: an erratum, or every implementation that was tried contradicts the page.
 * `implementation`: the one under test contradicts the page, and Fairway's runtime agrees with the page.
 * `fairway`: our runtime contradicts the page, and another implementation agrees with the page.
 * `unknown`: our runtime contradicts the page, and no other has been tried.
 */
export type Fault = 'page' | 'implementation' | 'fairway' | 'unknown';

export interface ErratumReport {
  reason: string;
  /** True where the page was right and its saved copy is damaged. */
  damaged: boolean;
  /** What the example did as the page has it: its output or its error. */
  uncorrected: string;
  corrections: Correction[];
}

/** One place on the page, before and after. `before` and `after` are the whole block or stated result. */
export interface Correction {
  target: 'code' | 'result';
  /** The block whose code is corrected, or that holds the result. */
  block: string;
  /** The page's line where `before` starts. */
  line: number;
  before: string;
  after: string;
}

/** An example as it was run, with any erratum corrected. */
export interface ExampleRun {
  dialect: DialectName;
  /** Sources and data. They leave out the code that reads variables' values. */
  files: RunFile[];
  /** Files that were put where the program's relative paths start. A name that ends in "/" is a folder. */
  homeFiles: RunFile[];
  /** The SQLite databases that it was built with. */
  databases: string[];
  /** What the program was asked for, in order, where building `files` and asking is all that it takes. */
  requests: RunRequest[];
  /** The path of the last of `requests`. */
  request?: string;
  /** The commands that built and ran it. */
  commands: string[];
  /** All that it printed, up to 64 KB. */
  output: string;
  /** All that was added to what the page shows. */
  setup: Addition[];
  /** Why it cannot run in a browser, as words that follow "it needs": "a database". Absent if it can. */
  needs?: string;
}

/** The `needs` of an example that lacks nothing in a browser but a shell for its commands. */
export const A_SHELL = 'a shell';

export interface RunRequest {
  /** The handler's path and any parameters, without the application's path: "/greet/name=Ada?x=1". */
  path: string;
  silentHeader: boolean;
  /** Variables beyond the usual ones of CGI, such as HTTP_COOKIE or REQUEST_METHOD. */
  environment?: Record<string, string>;
}

export interface RunFile {
  name: string;
  content: string;
}

export interface Addition {
  /** Found by a general rule, or written for this example in `golden/`. */
  source: 'rule' | 'sidecar';
  /** A short sentence: "Declared `name` as a string." */
  description: string;
  code?: string;
}

/** Which of a statement's clauses the manual's examples use. Each has the ids of the examples that use it. */
export interface StatementCoverage {
  statement: string;
  examples: string[];
  clauses: { clause: string; examples: string[] }[];
}

export type Totals = Record<Verdict, number>;

export function totalsOf(rows: readonly Pick<Result, 'verdict'>[]): Totals {
  const totals: Totals = { pass: 0, fail: 0, erratum: 0, skip: 0 };
  for (const { verdict } of rows) totals[verdict]++;
  return totals;
}

/** Unique among the rows of one run. */
export function keyOf({ id, variant }: Pick<Result, 'id' | 'variant'>): string {
  return variant === undefined ? id : `${id}#${variant}`;
}

const WORST_FIRST: Verdict[] = ['fail', 'erratum', 'pass', 'skip'];

/** The row that speaks for several: of those with the worst verdict, the first with the strongest check. */
export function worstOf<Row extends Pick<Result, 'verdict' | 'check'>>(rows: readonly Row[]): Row {
  const rank = ({ verdict, check }: Row): number =>
    WORST_FIRST.indexOf(verdict) * CHECKS.length + CHECKS.indexOf(check);
  return rows.reduce((worst, row) => (rank(row) < rank(worst) ? row : worst));
}

export function describeRun({ manual, implementation }: RunLabel): string {
  return [manual, implementation]
    .map(({ name, version }) => (version === 'unknown' ? name : `${name} ${version}`))
    .join(' on ');
}
