import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { extractSources } from '../../extract/index.ts';
import { unzipped } from '../../extract/input/decode.ts';
import type { Page } from '../../extract/model.ts';
import { UserError } from '../../src/runtime/user-error.ts';
import type { Correction, ErratumReport, Result } from '../../src/suite/results.ts';
import type { Edition, SitePage } from '../edition.ts';
import { applyEdits, editsOf, type SourceEdit } from './source-edit.ts';

export interface Erratum {
  entry: SitePage;
  row: Result;
  report: ErratumReport;
  isPatched: boolean;
}

export interface Errata {
  errata: Erratum[];
  /** A unified diff of the manual's files; empty if there is nothing to correct. */
  patch: string;
}

/** The rows of one example repeat its erratum. A row that states a result tells most. */
function errataOfPage(entry: SitePage): Erratum[] {
  const found = new Map<string, Erratum>();
  for (const row of entry.rows) {
    if (!row.erratum) continue;
    const key = JSON.stringify([row.example ?? row.id, row.erratum.corrections]);
    if (!found.get(key)?.row.stated) found.set(key, { entry, row, report: row.erratum, isPatched: false });
  }
  return [...found.values()];
}

/** Undefined for a page that a patch cannot reach: one that was piped in, or is not UTF-8. */
function sourceOf({ path }: Page): string | undefined {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
  const bytes = Buffer.from(unzipped(readFileSync(path)));
  return isUtf8(bytes) ? bytes.toString() : undefined;
}

const withoutSpace = (text: string): string => text.replace(/\s+/g, '');

/** Reads the edited page again, to see that it now says what the corrections do. */
async function saysAll(page: Page, edited: string, corrections: readonly Correction[]): Promise<boolean> {
  try {
    const { pages } = await extractSources([{ file: page.file, bytes: Buffer.from(edited) }], {
      dialect: page.dialect,
    });
    const texts = pages[0].blocks.flatMap(({ code, expected }) => [code, ...expected.map(({ text }) => text)]);
    const said = new Set(['', ...texts.map(withoutSpace)]);
    return corrections.every(({ after }) => said.has(withoutSpace(after)));
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

/** The source with all of `errata` corrected, if that can be done. */
async function corrected(page: Page, source: string, errata: readonly Erratum[]): Promise<string | undefined> {
  const corrections = errata.flatMap(({ report }) => report.corrections);
  const edits = corrections.map((correction) => editsOf(source, page.format, correction));
  if (!edits.every((found): found is SourceEdit[] => Boolean(found?.length))) return undefined;
  const edited = applyEdits(source, edits.flat());
  return edited !== undefined && edited !== source && (await saysAll(page, edited, corrections)) ? edited : undefined;
}

/** All of `errata` corrected, or failing that as many as go together. */
async function mostCorrected(
  page: Page,
  source: string,
  errata: Erratum[],
): Promise<{ patched: string; accepted: Erratum[] }> {
  const whole = await corrected(page, source, errata);
  if (whole) return { patched: whole, accepted: errata };
  let best = { patched: source, accepted: [] as Erratum[] };
  for (const erratum of errata) {
    const accepted = [...best.accepted, erratum];
    const patched = await corrected(page, source, accepted);
    if (patched) best = { patched, accepted };
  }
  return best;
}

/** Also marks the errata that the patch corrects. */
async function patchOfPage(page: Page, errata: Erratum[]): Promise<string> {
  const source = errata.length > 0 ? sourceOf(page) : undefined;
  if (source === undefined) return '';
  const { patched, accepted } = await mostCorrected(page, source, errata);
  if (patched === source) return '';
  for (const erratum of accepted) erratum.isPatched = true;
  const file = page.file.replace(/\.gz$/i, '');
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(`a/${file}`, `b/${file}`, source, patched, undefined, undefined, options);
}

export async function errataOf({ manual, pagesByFile }: Edition): Promise<Errata> {
  const pages = manual.pages.flatMap(({ file }) => pagesByFile.get(file) ?? []);
  const byPage = pages.map(errataOfPage);
  const patches = await Promise.all(pages.map(({ page }, index) => patchOfPage(page, byPage[index])));
  return { errata: byPage.flat(), patch: patches.join('') };
}
