import { extractManual } from '../extract/index.ts';
import type { ExtractOptions, Manual } from '../extract/model.ts';
import { allWarnings, formatWarning } from '../extract/warnings.ts';
import { UserError } from '../src/runtime/user-error.ts';
import { RESULTS_FORMAT, type Results } from '../src/suite/results.ts';
import { hasTests } from '../src/suite/selection.ts';
import { ownHistoryPath, readHistory } from '../src/suite/tracking/history-file.ts';
import { storedVerdicts } from '../src/suite/verdicts.ts';
import { editionsOf, type TestedManual } from './edition.ts';
import { checkFolder, type SiteFiles, writeSite } from './output/folder.ts';
import { searchIndex } from './search.ts';
import { renderSite } from './site.ts';

export interface SiteOptions extends ExtractOptions {
  /** Each is one manual. */
  paths: string[];
  out: string;
  /** A history file; by default the one that comes with Fairway. */
  history?: string;
}

export interface BuiltSite {
  manuals: TestedManual[];
  files: SiteFiles;
  /** Each is ready to print. */
  warnings: string[];
}

function untested(manual: Manual): TestedManual {
  return { manual, results: { format: RESULTS_FORMAT, manual, implementation: manual, results: [] }, otherRuns: [] };
}

/** Gives the results of the manual at `index` of the paths. */
export type ManualRunner = (manual: Manual, index: number) => Promise<Results>;

async function readManual(path: string, { dialect }: SiteOptions): Promise<Manual> {
  const manual = await extractManual([path], { dialect });
  if (!hasTests(manual)) throw new UserError(`${path}: there is no example to test`);
  return manual;
}

/** Reads the manuals, tests them with `run`, and writes their site. */
export async function buildSite(options: SiteOptions, run: ManualRunner): Promise<BuiltSite> {
  checkFolder(options.out);
  const history = readHistory(options.history ?? ownHistoryPath());
  const manuals: Manual[] = [];
  for (const path of options.paths) manuals.push(await readManual(path, options));
  const warnings = manuals.flatMap(allWarnings).map(formatWarning);
  const search = searchIndex(editionsOf(manuals.map(untested))).catch((error: Error): SiteFiles => {
    warnings.push(
      `warning: search finds pages by name only, because Pagefind failed: ${error.message.split('\n')[0]}`,
      `Its program is the optional package @pagefind/${process.platform}-${process.arch}: install that beside Fairway.`,
    );
    return new Map();
  });
  const tested: TestedManual[] = [];
  for (const [index, manual] of manuals.entries()) {
    tested.push({ manual, results: await run(manual, index), otherRuns: storedVerdicts(manual) });
  }
  const files = new Map([...(await renderSite(editionsOf(tested), history)), ...(await search)]);
  writeSite(options.out, files);
  return { manuals: tested, files, warnings };
}
