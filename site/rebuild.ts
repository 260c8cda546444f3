import { groupBy } from '../extract/collections.ts';
import type { Manual, Page } from '../extract/model.ts';
import { allWarnings } from '../extract/warnings.ts';
import { mergeCoverage } from '../src/suite/coverage.ts';
import type { Results, StatementCoverage } from '../src/suite/results.ts';
import { type BuiltSite, buildSite, type ManualRunner, type SiteOptions } from './build.ts';

/** All of a page that its results depend on. */
const testedPartOf = ({ file, blocks, examples }: Page): string => JSON.stringify([file, blocks, examples]);

function onlyBy(kept: Set<string>, { statement, examples, clauses }: StatementCoverage): StatementCoverage {
  const keep = (ids: string[]): string[] => ids.filter((id) => kept.has(id));
  return {
    statement,
    examples: keep(examples),
    clauses: clauses.map((use) => ({ ...use, examples: keep(use.examples) })),
  };
}

/** The results of `manual`: those of `fresh` for the pages that were run again, and those of `earlier` for the rest. */
function mergedResults(manual: Manual, rerun: Page[], earlier: Results, fresh: Results): Results {
  const replaced = new Set(rerun);
  const keptPages = manual.pages.filter((page) => !replaced.has(page));
  const kept = new Set(keptPages.flatMap(({ blocks }) => blocks.map(({ id }) => id)));
  const rows = groupBy([...earlier.results.filter(({ id }) => kept.has(id)), ...fresh.results], ({ file }) => file);
  const examples = Object.entries(earlier.examples ?? {}).filter(([id]) => kept.has(id));
  const coverage = (earlier.coverage ?? []).map((statement) => onlyBy(kept, statement));
  return {
    ...fresh,
    results: manual.pages.flatMap(({ file }) => rows.get(file) ?? []),
    examples: { ...Object.fromEntries(examples), ...fresh.examples },
    coverage: mergeCoverage([...coverage, ...(fresh.coverage ?? [])]),
    warnings: allWarnings(manual),
  };
}

/** Builds the site again, running only the pages whose examples changed. Gives it with the files of those pages. */
export async function rebuild(
  last: BuiltSite,
  options: SiteOptions,
  run: ManualRunner,
): Promise<[BuiltSite, string[]]> {
  const files: string[] = [];
  const site = await buildSite(options, async (manual, index) => {
    const earlier = last.manuals[index];
    const known = new Set(earlier.manual.pages.map(testedPartOf));
    const pages = manual.pages.filter((page) => !known.has(testedPartOf(page)));
    files.push(...pages.map(({ file }) => file));
    return mergedResults(manual, pages, earlier.results, await run({ ...manual, pages }, index));
  });
  return [site, files];
}
