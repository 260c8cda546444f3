import { EventEmitter, once } from 'node:events';
import { type FSWatcher, statSync, watch } from 'node:fs';
import { basename, dirname, resolve, sep } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { groupBy } from '../extract/collections.ts';
import type { Manual, Page } from '../extract/model.ts';
import { UserError } from '../src/runtime/user-error.ts';
import type { Results, StatementCoverage } from '../src/suite/results.ts';
import { type BuiltSite, buildSite, type ManualRunner, type SiteOptions } from './build.ts';
import { PreviewServer } from './output/server.ts';

/** An editor saves a file in several steps. */
const SETTLE_MS = 80;

export interface WatchReporter {
  serving(url: string): void;
  /** `rerun` is the files of the pages whose examples ran again; it is absent for the first build. */
  built(site: BuiltSite, rerun?: string[]): void;
  /** The last good site is still served. */
  failed(message: string): void;
}

/** All of a page that its results depend on. */
const testedPartOf = ({ file, blocks, examples }: Page): string => JSON.stringify([file, blocks, examples]);

function mergedCoverage(
  older: StatementCoverage[],
  newer: StatementCoverage[],
  kept: Set<string>,
): StatementCoverage[] {
  const before = new Map(older.map((statement) => [statement.statement, statement]));
  const after = new Map(newer.map((statement) => [statement.statement, statement]));
  const merge = (old: string[] = [], added: string[] = []): string[] => [...old.filter((id) => kept.has(id)), ...added];
  const usersOf = (found: StatementCoverage | undefined, wanted: string): string[] | undefined =>
    found?.clauses.find(({ clause }) => clause === wanted)?.examples;
  return Array.from(new Map([...before, ...after]).values(), ({ statement, clauses }) => {
    const [old, added] = [before.get(statement), after.get(statement)];
    return {
      statement,
      examples: merge(old?.examples, added?.examples),
      clauses: clauses.map(({ clause }) => ({ clause, examples: merge(usersOf(old, clause), usersOf(added, clause)) })),
    };
  });
}

/** The results of `manual`: those of `fresh` for the pages that were run again, and those of `earlier` for the rest. */
function mergedResults(manual: Manual, rerun: Page[], earlier: Results, fresh: Results): Results {
  const replaced = new Set(rerun);
  const keptPages = manual.pages.filter((page) => !replaced.has(page));
  const kept = new Set(keptPages.flatMap(({ blocks }) => blocks.map(({ id }) => id)));
  const rows = groupBy([...earlier.results.filter(({ id }) => kept.has(id)), ...fresh.results], ({ file }) => file);
  const examples = Object.entries(earlier.examples ?? {}).filter(([id]) => kept.has(id));
  return {
    ...fresh,
    results: manual.pages.flatMap(({ file }) => rows.get(file) ?? []),
    examples: { ...Object.fromEntries(examples), ...fresh.examples },
    coverage: mergedCoverage(earlier.coverage ?? [], fresh.coverage ?? [], kept),
    warnings: [...manual.warnings, ...manual.pages.flatMap(({ warnings }) => warnings)],
  };
}

async function rebuild(last: BuiltSite, options: SiteOptions, run: ManualRunner): Promise<[BuiltSite, string[]]> {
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

/** A page is watched through its folder, since an editor may save it by putting another file in its place. */
function watchPath(path: string, out: string, onChange: () => void): FSWatcher {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
  const folder = isFolder ? path : dirname(path);
  return watch(folder, { recursive: isFolder }, (_, name) => {
    const isOutput = (resolve(folder, name ?? '') + sep).startsWith(resolve(out) + sep);
    if (isFolder ? !isOutput : name === basename(path)) onChange();
  }).on('error', onChange);
}

/** Builds and serves the site, and builds it again after each edit, for as long as the process lives. */
export async function watchSite(
  options: SiteOptions,
  run: ManualRunner,
  port: number,
  reporter: WatchReporter,
): Promise<never> {
  const server = new PreviewServer();
  const watchers: FSWatcher[] = [];
  const edits = new EventEmitter();
  try {
    const url = await server.listen(port);
    for (const path of options.paths) {
      watchers.push(watchPath(path, options.out, () => edits.emit('edit')));
    }
    let edited = once(edits, 'edit');
    let site = await buildSite(options, run);
    server.show(site.files);
    reporter.built(site);
    reporter.serving(url);
    for (;;) {
      await edited;
      await pause(SETTLE_MS);
      edited = once(edits, 'edit');
      try {
        const [next, rerun] = await rebuild(site, options, run);
        site = next;
        server.show(site.files);
        reporter.built(site, rerun);
      } catch (error) {
        if (!(error instanceof UserError || (error instanceof Error && 'syscall' in error))) throw error;
        reporter.failed(error.message);
      }
    }
  } finally {
    for (const watcher of watchers) watcher.close();
    server.close();
  }
}
