import { basename, join, resolve } from 'node:path';
import { fairwayVersion, packageRoot } from '../src/runtime/host/node/installation.ts';
import { groupBy } from './collections.ts';
import { findLicences, findPages, includeFor, type PageFile, readBytes } from './input/files.ts';
import { buildManual } from './manual.ts';
import type { ExtractOptions, Manual, PageSource } from './model.ts';
import { releaseOfFolder } from './release.ts';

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
    folderRelease: releaseOfFolder(basename(resolve(page.folder))),
  }));
  const manual = await buildManual(inputs, given.join(', '), options);
  const folders = [...new Set(found.map(({ folder }) => folder))].filter(Boolean);
  const isOwn = folders.length === 1 && resolve(folders[0]) === ownManualPath();
  const identity = isOwn ? { name: 'fairway', version: fairwayVersion() } : {};
  return { ...manual, ...identity, licences: folders.flatMap(findLicences) };
}

/** The same for pages that are already in memory. */
export function extractSources(sources: PageSource[], options: ExtractOptions = {}): Promise<Manual> {
  const inputs = sources.map(({ file, bytes }) => ({ file, path: file, read: () => bytes }));
  return buildManual(inputs, 'pages', options);
}

/** A page given twice is read once. Two pages of one name, from two folders, go by their paths. */
function withDistinctNames(pages: PageFile[]): PageFile[] {
  const distinct = [...new Map(pages.map((page) => [resolve(page.path), page])).values()];
  const namesakes = groupBy(distinct, ({ file }) => file);
  return distinct.map((page) => (namesakes.get(page.file)?.length === 1 ? page : { ...page, file: page.path }));
}
