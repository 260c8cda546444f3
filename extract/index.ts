import { basename, join, resolve } from 'node:path';
import { fairwayVersion, packageRoot } from '../src/runtime/host/node/installation.ts';
import { editionOfFolder } from './dialect.ts';
import { findLicences, findPages, includeFor, type PageFile, readBytes } from './input/files.ts';
import { buildManual } from './manual.ts';
import type { Block, ExtractOptions, Manual, PageSource, Warning } from './model.ts';

export { DIALECTS, isDialect, SOURCE_EXTENSIONS } from './dialect.ts';
export { originalId } from './ids.ts';
export type * from './model.ts';

/** Fairway's own manual. */
export const ownManualPath = (): string => join(packageRoot(), 'specs');

/**
 * Reads pages and folders of pages as one manual: our own if there are no paths, and standard input for "-".
 * Throws `UserError` if there are no pages, or if one is damaged or past a limit.
 */
export async function extractManual(paths: string[], options: ExtractOptions = {}): Promise<Manual> {
  const given = paths.length > 0 ? paths : [ownManualPath()];
  const found = withDistinctNames(given.flatMap(findPages));
  const inputs = found.map((page) => ({
    ...page,
    read: () => readBytes(page.path),
    include: includeFor(page),
    folderEdition: editionOfFolder(basename(resolve(page.folder))),
  }));
  const manual = await buildManual(inputs, given.join(', '), options);
  const folders = [...new Set(found.map(({ folder }) => folder))].filter(Boolean);
  const isOwn = folders.length === 1 && resolve(folders[0]) === ownManualPath();
  const identity = isOwn ? { name: 'fairway', version: fairwayVersion() } : {};
  return { ...manual, ...identity, licences: folders.flatMap(findLicences) };
}

/** The same for pages that are already in memory. `source` says where they are from, for messages. */
export function extractSources(sources: PageSource[], options: ExtractOptions = {}, source = 'pages'): Promise<Manual> {
  return buildManual(
    sources.map(({ file, bytes }) => ({ file, path: file, read: () => bytes })),
    source,
    options,
  );
}

/** A page given twice is read once. Two pages of one name, from two folders, go by their paths. */
function withDistinctNames(pages: PageFile[]): PageFile[] {
  const distinct = [...new Map(pages.map((page) => [resolve(page.path), page])).values()];
  const counts = new Map<string, number>();
  for (const { file } of distinct) counts.set(file, (counts.get(file) ?? 0) + 1);
  return distinct.map((page) => (counts.get(page.file) === 1 ? page : { ...page, file: page.path }));
}

export const allWarnings = (manual: Manual): Warning[] => [
  ...manual.warnings,
  ...manual.pages.flatMap((page) => page.warnings),
];

export const formatWarning = ({ file, line, message }: Warning): string =>
  `${file}${line === undefined ? '' : `:${line}`}: warning: ${message}`;

export interface ExtractJson {
  format: 1;
  manual: Pick<Manual, 'name' | 'version' | 'dialect'>;
  blocks: Block[];
  examples: Manual['pages'][number]['examples'];
  warnings: Warning[];
}

/** What `fairway extract --json` prints. */
export function extractJson(manual: Manual): ExtractJson {
  const { name, version, dialect, pages } = manual;
  return {
    format: 1,
    manual: { name, version, dialect },
    blocks: pages.flatMap((page) => page.blocks),
    examples: pages.flatMap((page) => page.examples),
    warnings: allWarnings(manual),
  };
}
