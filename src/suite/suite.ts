import { mkdtempSync, realpathSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Manual } from '../../extract/model.ts';
import { allWarnings } from '../../extract/warnings.ts';
import { fairwayVersion } from '../runtime/host/node/installation.ts';
import type { Implementation } from './adapters/adapter.ts';
import { coverageOf } from './coverage.ts';
import { DEFAULT_LIMITS, type Limits } from './limits.ts';
import { Pool } from './pool/pool.ts';
import { RESULTS_FORMAT, type Result, type Results } from './results.ts';
import { Tester } from './run/tester.ts';
import { type Selection, select } from './selection.ts';
import { removeFolder } from './shell/folder.ts';
import { Sidecars } from './sidecars/load.ts';

export interface SuiteOptions {
  /** How many examples run at once. By default, one for each processor, up to 8. */
  workers?: number;
  limits?: Partial<Limits>;
}

export interface ManualOptions extends Selection {
  /** By default our own runtime. A string is what `--impl` takes. */
  implementation?: string | Implementation;
  /** Runs each example this many times, and marks the rows whose verdict changes. */
  repeat?: number;
  /** Folders of the user's own errata and set-up. */
  sidecars?: string[];
  /** False leaves clause coverage out of the results. */
  coverage?: boolean;
  /** Called as each test ends, in any order. */
  onProgress?(rows: Result[], done: number, total: number): void;
}

export type RunOptions = SuiteOptions & ManualOptions;

const MOST_WORKERS = 8;

/** Workers and a folder for scratch files. Making one starts a worker, so make it before reading the manual. */
export class Suite {
  private readonly pool: Pool;
  private readonly folder = mkdtempSync(join(realpathSync(tmpdir()), 'fairway-'));
  private readonly interruption = new AbortController();
  private readonly runs = new Set<Promise<unknown>>();
  private scratchCount = 0;

  constructor({ workers = Math.min(availableParallelism(), MOST_WORKERS), limits }: SuiteOptions = {}) {
    this.pool = new Pool(workers, { ...DEFAULT_LIMITS, ...limits });
  }

  async run(manual: Manual, options: ManualOptions = {}): Promise<Results> {
    const other = await otherImplementation(options.implementation);
    const tester = new Tester({
      pool: this.pool,
      other,
      manual,
      repeat: options.repeat ?? 1,
      sidecars: new Sidecars(options.sidecars),
      scratchPath: () => join(this.folder, String(++this.scratchCount)),
      signal: this.interruption.signal,
    });
    const tests = select(manual, options).flatMap((tests) => tester.start(tests));
    const ended: Promise<unknown> = Promise.allSettled(tests).then(() => this.runs.delete(ended));
    this.runs.add(ended);
    let done = 0;
    const groups = await Promise.all(
      tests.map(async (test) => {
        const rows = await test;
        options.onProgress?.(rows, ++done, tests.length);
        return rows;
      }),
    );
    const results = inPageOrder(groups.flat(), manual);
    return {
      format: RESULTS_FORMAT,
      manual: { name: manual.name, version: manual.version },
      implementation: other
        ? { name: other.name, version: other.version }
        : { name: 'fairway', version: fairwayVersion() },
      results,
      examples: Object.fromEntries(inOrderOf(results, tester.runs)),
      coverage:
        options.coverage === false
          ? undefined
          : coverageOf(await this.pool.run('statements', manual.dialect), inOrderOf(results, tester.plansThatRan)),
      warnings: allWarnings(manual),
      shard: options.shard,
    };
  }

  /** Stops whatever still runs, and leaves no thread, process or file behind. */
  async close(): Promise<void> {
    this.interruption.abort();
    await this.pool.close();
    await Promise.all(this.runs);
    removeFolder(this.folder);
  }
}

/** Runs every test of a manual. To run several manuals on the same warm workers, keep a `Suite`. */
export async function runManual(manual: Manual, options: RunOptions = {}): Promise<Results> {
  const suite = new Suite(options);
  try {
    return await suite.run(manual, options);
  } finally {
    await suite.close();
  }
}

function inPageOrder(rows: Result[], { pages }: Manual): Result[] {
  const order = new Map(pages.map(({ file }, index) => [file, index]));
  return rows.sort((one, other) => (order.get(one.file) ?? 0) - (order.get(other.file) ?? 0) || one.line - other.line);
}

/** Examples end in any order, and results must be the same on every run. */
function inOrderOf<Value>(rows: Result[], byExample: Map<string, Value>): Map<string, Value> {
  const ids = rows.map(({ example = '' }) => example).filter((id) => byExample.has(id));
  return new Map(ids.map((id) => [id, byExample.get(id) as Value]));
}

async function otherImplementation(given: ManualOptions['implementation']): Promise<Implementation | undefined> {
  if (given === undefined || given === 'fairway') return undefined;
  return typeof given === 'string' ? (await import('./adapters/named.ts')).implementationNamed(given) : given;
}
