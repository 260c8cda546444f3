import type { Block, Manual } from '../../../extract/model.ts';
import type { Implementation } from '../adapters/adapter.ts';
import { Stopped } from '../limits.ts';
import type { Plan } from '../plan/plan.ts';
import type { Pool } from '../pool/pool.ts';
import { type Check, type ExampleRun, keyOf, type Result } from '../results.ts';
import type { PageTests } from '../selection.ts';
import type { Sidecars } from '../sidecars/load.ts';
import { originalsVerdicts } from '../verdicts.ts';
import type { Examination, Subject } from './examine.ts';
import { exampleRunOf } from './example-run.ts';
import { checkOf } from './findings.ts';
import { rowsOf } from './rows.ts';
import { faultOf, type Ruling, rulingsOf } from './rulings.ts';

/** How many of the page's other blocks an example may draw on, so that a huge page costs no more for each. */
const NEAREST_BLOCKS = 50;

export interface TesterOptions {
  pool: Pool;
  /** The implementation under test, unless that is ours. Ours always runs first: it makes the plans. */
  other: Implementation | undefined;
  manual: Manual;
  repeat: number;
  sidecars: Sidecars;
  scratchPath(): string;
  signal: AbortSignal;
}

/** Turns one manual's tests into rows. */
export class Tester {
  /** By example. */
  readonly runs = new Map<string, ExampleRun>();
  readonly plansThatRan = new Map<string, Plan[]>();
  /** The other implementation's work, in as many queues as there are workers. */
  private readonly turns: Promise<unknown>[] = [];
  private originals: Map<string, Result> | undefined;

  constructor(private readonly options: TesterOptions) {}

  start({ page, syntax, examples }: PageTests): Promise<Result[]>[] {
    const { blocks } = page;
    const sidecars = this.options.sidecars.forIds(blocks.map(({ id }) => id));
    const isSavedText = page.format === 'text' || page.format === 'html';
    const byId = new Map(blocks.map((block) => [block.id, block]));
    const tests = examples.map((example) => {
      const context = example.context.slice(0, NEAREST_BLOCKS);
      const wanted = [...example.blocks, ...context].flatMap((id) => byId.get(id) ?? []);
      return this.repeated({ example: { ...example, context }, blocks: wanted, sidecars, isSavedText });
    });
    if (syntax.length === 0) return tests;
    const checked = this.options.other
      ? Promise.resolve(syntax.map(unchecked))
      : this.options.pool.run('checkSyntax', { blocks: syntax, page: page.name, sidecars });
    return [checked, ...tests];
  }

  private async repeated(subject: Subject): Promise<Result[]> {
    const rounds: Result[][] = [];
    while (rounds.length < this.options.repeat) rounds.push(await this.test(subject));
    return rounds[0].map((row, at) => {
      const all = rounds.map((rows) => rows[at]);
      return all.every(({ verdict }) => verdict === row.verdict)
        ? row
        : { ...(all.find(({ verdict }) => verdict === 'fail') ?? row), flaky: true };
    });
  }

  private async test(subject: Subject): Promise<Result[]> {
    const { pool, other, scratchPath } = this.options;
    const { example } = subject;
    if (other && !other.dialects.includes(example.dialect)) {
      return rowsWith(subject, 'skip', `It is ${example.dialect}, which ${other.name} does not build.`);
    }
    let ours: Examination;
    try {
      ours = await pool.run('examine', { subject, limits: pool.limits, folder: scratchPath() });
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      if (other) {
        return rowsWith(subject, 'skip', `It was not run, since Fairway's own runtime stopped it: ${error.message}.`);
      }
      return rowsWith(subject, 'fail', `It was stopped: ${error.message}.`);
    }
    const ourRulings = rulingsOf(ours, subject, true);
    if (!other) return this.record(subject, ours, ourRulings).map((row) => this.withFault(row));
    const { examineOther } = await import('./examine-other.ts');
    const surroundings = { implementation: other, limits: pool.limits, scratchPath, signal: this.options.signal };
    const theirs = await this.inTurn(() => examineOther(ours, subject, surroundings));
    const rulings = rulingsOf(theirs, subject, false).map((ruling, at) => withFaultOfOther(ruling, ourRulings[at]));
    return this.record(subject, theirs, rulings);
  }

  private record(subject: Subject, { asWritten, corrected }: Examination, rulings: Ruling[]): Result[] {
    const trials = corrected && rulings.some(({ verdict }) => verdict === 'erratum') ? corrected.trials : asWritten;
    this.runs.set(subject.example.id, exampleRunOf(trials));
    const ran = trials.filter((trial) =>
      trial.findings.some(({ verdict, check }) => verdict === 'pass' && check !== 'builds'),
    );
    const plans = ran.map(({ plan }) => plan);
    this.plansThatRan.set(subject.example.id, plans);
    return rowsOf(subject, rulings);
  }

  /** A failure of ours is held against what the original did with the same example, where that is stored. */
  private withFault(row: Result): Result {
    if (row.verdict !== 'fail') return row;
    this.originals ??= originalsVerdicts(this.options.manual);
    const original = this.originals.get(keyOf(row));
    // An original that passed only a weaker check has not shown that the page is right.
    const isComparable = original?.check === row.check || original?.verdict === 'fail' || row.check === 'builds';
    return { ...row, fault: faultOf('fail', isComparable ? original?.verdict : undefined) };
  }

  private async inTurn<T>(work: () => Promise<T>): Promise<T> {
    while (this.turns.length >= this.options.pool.size) await Promise.race(this.turns);
    this.options.signal.throwIfAborted();
    const result = work();
    const turn: Promise<unknown> = result.catch(() => {}).then(() => this.turns.splice(this.turns.indexOf(turn), 1));
    this.turns.push(turn);
    return result;
  }
}

/** The rows of an example that gave no findings. */
function rowsWith(subject: Subject, verdict: 'fail' | 'skip', message: string): Result[] {
  const { results } = subject.example;
  const checks: Check[] = results.length > 0 ? results.map(checkOf) : ['runs'];
  const rulings = checks.map((check) => ({ check, verdict, actual: '', message }));
  return rowsOf(subject, rulings);
}

/** An implementation that only built an example has not contradicted its result. */
function withFaultOfOther(theirs: Ruling, ours: Ruling): Ruling {
  const wasOnlyBuilt = theirs.check === 'builds' && theirs.verdict === 'pass' && ours.check !== 'builds';
  return { ...theirs, fault: wasOnlyBuilt ? undefined : faultOf(ours.verdict, theirs.verdict) };
}

function unchecked({ id, file, line, code }: Block): Result {
  const message =
    "A SYNTAX block is held against Fairway's statement table, and no other implementation shows its own.";
  return { id, file, line, check: 'syntax', verdict: 'skip', expected: '', actual: '', message, code };
}
