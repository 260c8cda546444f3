import { relative } from 'node:path';
import type { Manual } from '../../../extract/model.ts';
import type { DialectName } from '../../runtime/dialects/dialect.ts';
import { UserError } from '../../runtime/user-error.ts';
import { progressLine } from '../../suite/report/progress.ts';
import {
  describeCoverage,
  describeFailures,
  describeRows,
  describeTotals,
  paintFor,
} from '../../suite/report/terminal.ts';
import type { Results } from '../../suite/results.ts';
import { hasTests, type Selection } from '../../suite/selection.ts';
import type { Suite } from '../../suite/suite.ts';
import type { TrackedRow } from '../../suite/tracking/model.ts';
import { printWarnings } from '../print-warnings.ts';
import { withSuite } from '../with-suite.ts';

export interface TestOptions extends Selection {
  json?: boolean;
  impl?: string;
  dialect?: DialectName;
  repeat?: number;
  baseline?: string;
  out?: string;
  junit?: string;
  verdicts?: string;
  annotations?: boolean;
  coverage?: boolean;
  verbose?: boolean;
  sidecars?: string;
  workers?: number;
  timeLimit: number;
  memoryLimit: number;
}

/** What `fairway test` does once its arguments are read. Gives the exit status. */
export function testManual(paths: string[], options: TestOptions): Promise<number> {
  const limits = { seconds: options.timeLimit, megabytes: options.memoryLimit };
  return withSuite({ workers: options.workers, limits }, (suite) => testWith(suite, paths, options));
}

async function testWith(suite: Suite, paths: string[], options: TestOptions): Promise<number> {
  const { extractManual } = await import('../../../extract/index.ts');
  const baseline =
    options.baseline && (await import('../../suite/tracking/results-file.ts')).readResults(options.baseline);
  const manual = await extractManual(paths, { dialect: options.dialect });
  printWarnings(manual);
  refuseNothingToTest(manual, paths, options.filter);

  const progress = progressLine(process.stderr);
  const { filter, shard, repeat, impl: implementation, sidecars } = options;
  const results = await suite
    .run(manual, {
      filter,
      shard,
      repeat,
      implementation,
      coverage: Boolean(options.coverage || options.json || options.out),
      sidecars: sidecars ? [sidecars] : [],
      onProgress: progress.update,
    })
    .finally(progress.clear);
  const failures = baseline
    ? (await import('../../suite/tracking/baseline.ts')).newFailures(baseline, results)
    : results.results.filter(({ verdict }) => verdict === 'fail');
  if (results.results.every(({ verdict }) => verdict === 'skip')) console.error('fairway: warning: no example was run');
  await report(results, failures, manual, options);
  await writeFiles(results, options);
  return failures.length > 0 ? 1 : 0;
}

function refuseNothingToTest(manual: Manual, paths: string[], filter: string | undefined): void {
  if (hasTests(manual, filter)) return;
  const where = paths.join(', ') || 'specs/';
  throw new UserError(filter ? `no example in ${where} matches "${filter}"` : `${where}: there is no example to test`);
}

async function report(results: Results, failures: TrackedRow[], manual: Manual, options: TestOptions): Promise<void> {
  const paths = new Map(manual.pages.map(({ file, path }) => [file, path]));
  const pathOf = (file: string): string => {
    const path = paths.get(file) ?? file;
    return relative('.', path).startsWith('..') ? path : relative('.', path);
  };
  if (options.annotations) {
    const { githubAnnotations } = await import('../../suite/tracking/annotations.ts');
    (options.json ? process.stderr : process.stdout).write(githubAnnotations(failures, pathOf));
  }
  if (options.json) {
    process.stdout.write(asJson(results));
    return;
  }
  const paint = paintFor(process.stdout);
  const rows = describeRows(results, pathOf, paint, options.verbose ?? false);
  const lines = [
    ...(rows.length > 0 ? [...rows, ''] : []),
    ...(await describeFailures(results, pathOf, paint)),
    ...(options.coverage ? describeCoverage(results) : []),
    ...(options.baseline ? [`${failures.length} regressed since ${options.baseline}.`] : []),
    ...describeTotals(results, paint),
  ];
  process.stdout.write(`${lines.join('\n')}\n`);
}

const asJson = (results: Results): string => `${JSON.stringify(results, null, 2)}\n`;

async function writeFiles(results: Results, { out, junit, verdicts }: TestOptions): Promise<void> {
  if (!out && !junit && !verdicts) return;
  const { saveFile } = await import('../../runtime/host/node/replace-file.ts');
  if (out) saveFile(out, asJson(results));
  if (junit) saveFile(junit, (await import('../../suite/tracking/junit.ts')).junitXml(results));
  if (verdicts) saveFile(verdicts, (await import('../../suite/verdicts.ts')).verdictsJson(results));
}
