import { join } from 'node:path';
import { allWarnings, extractManual, formatWarning, ownManualPath } from '../extract/index.ts';
import type { ExtractOptions, Manual } from '../extract/model.ts';
import { packageRoot } from '../src/runtime/host/node/installation.ts';
import { Suite, storedVerdicts } from '../src/suite/index.ts';
import { RESULTS_FORMAT, type Results } from '../src/suite/results.ts';
import { DEFAULT_HISTORY_FILE, readHistory } from '../src/suite/tracking/history-file.ts';
import { editionsOf, type TestedManual } from './edition.ts';
import { checkFolder, type SiteFiles, writeSite } from './output/folder.ts';
import { searchIndex } from './search.ts';
import { renderSite } from './site.ts';

export interface SiteOptions extends ExtractOptions {
  /** Each is one manual. With none, Fairway's own. */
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
export type ManualRunner = (suite: Suite, manual: Manual, index: number) => Promise<Results>;

async function buildWith(suite: Suite, options: SiteOptions, run: ManualRunner): Promise<BuiltSite> {
  const { paths, dialect } = options;
  const history = readHistory(options.history ?? join(packageRoot(), DEFAULT_HISTORY_FILE));
  const manuals: Manual[] = [];
  for (const path of paths.length > 0 ? paths : [ownManualPath()])
    manuals.push(await extractManual([path], { dialect }));
  const warnings = manuals.flatMap(allWarnings).map(formatWarning);
  const search = searchIndex(editionsOf(manuals.map(untested))).catch((error: Error): SiteFiles => {
    warnings.push(`warning: search finds pages by name only, because Pagefind failed: ${error.message.split('\n')[0]}`);
    return new Map();
  });
  const tested: TestedManual[] = [];
  for (const [index, manual] of manuals.entries()) {
    tested.push({ manual, results: await run(suite, manual, index), otherRuns: storedVerdicts(manual) });
  }
  const files = new Map([...(await renderSite(editionsOf(tested), history)), ...(await search)]);
  writeSite(options.out, files);
  return { manuals: tested, files, warnings };
}

/** Reads and tests the manuals, and writes their site. */
export async function buildSite(
  options: SiteOptions,
  run: ManualRunner = (suite, manual) => suite.run(manual),
): Promise<BuiltSite> {
  checkFolder(options.out);
  const suite = new Suite();
  try {
    return await buildWith(suite, options, run);
  } finally {
    await suite.close();
  }
}
