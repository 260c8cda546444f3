import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ownManualPath } from '../../extract/index.ts';
import { type BuiltSite, buildSite, type ManualRunner, type SiteOptions } from '../../site/build.ts';
import { type TestedManual, titleOf } from '../../site/edition.ts';
import { describeTotals } from '../../site/render/verdicts.ts';
import { watchSite } from '../../site/watch.ts';
import { counted } from '../../site/words.ts';
import { UserError } from '../runtime/user-error.ts';
import { progressLine } from '../suite/report/progress.ts';
import { printable } from '../suite/report/terminal.ts';
import { type Result, totalsOf } from '../suite/results.ts';
import type { Suite } from '../suite/suite.ts';

export interface SiteFlags extends Omit<SiteOptions, 'paths'> {
  sidecars?: string;
  watch?: boolean;
  port: number;
}

const MOST_FAILURES = 10;

function failuresOf({ results }: TestedManual): Result[] {
  return results.results.filter(({ verdict }) => verdict === 'fail');
}

function summaryOf(tested: TestedManual): string[] {
  const { manual, results } = tested;
  const failures = failuresOf(tested);
  const unlisted = failures.length - MOST_FAILURES;
  return [
    `${titleOf(manual)}, ${counted(manual.pages.length, 'page')}: ${describeTotals(totalsOf(results.results))}`,
    ...failures
      .slice(0, MOST_FAILURES)
      .map(({ file, line, message }) => `  ${file}:${line}: ${message.split('\n')[0]}`),
    ...(unlisted > 0 ? [`  and ${unlisted} more, which the site shows`] : []),
  ];
}

function report({ warnings, manuals }: BuiltSite): void {
  for (const warning of warnings) console.error(printable(warning));
  for (const line of manuals.flatMap(summaryOf)) console.log(printable(line));
}

function watch(options: SiteOptions, run: ManualRunner, port: number): Promise<never> {
  if (options.paths.includes('-')) throw new UserError('--watch needs pages on disk, not on standard input');
  return watchSite(options, run, port, {
    serving: (url) => console.log(`Serving the site at ${url} and watching for edits. Ctrl-C stops.`),
    built(site, rerun) {
      if (rerun) console.log(rerun.length > 0 ? printable(`Ran ${rerun.join(', ')} again.`) : 'No example changed.');
      report(site);
    },
    failed: (message) => console.error(`fairway: ${message}`),
  });
}

/** What `fairway site` does once its arguments are read. Gives the exit status. */
export async function publishSite(suite: Suite, paths: string[], flags: SiteFlags): Promise<number> {
  const { out, history, sidecars } = flags;
  if (history !== undefined && !existsSync(history)) throw new UserError(`${history}: there is no such history file`);
  const options: SiteOptions = { ...flags, paths: paths.length > 0 ? paths : [ownManualPath()] };
  const run: ManualRunner = (manual) => {
    const progress = progressLine(process.stderr);
    return suite
      .run(manual, { sidecars: sidecars ? [sidecars] : [], onProgress: progress.update })
      .finally(progress.clear);
  };
  if (flags.watch) return watch(options, run, flags.port);
  const site = await buildSite(options, run);
  report(site);
  console.log(`The site is in ${resolve(out)}. Open ${pathToFileURL(join(out, 'index.html'))}`);
  return site.manuals.some((tested) => failuresOf(tested).length > 0) ? 1 : 0;
}
