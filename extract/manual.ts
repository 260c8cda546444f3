import { UserError } from '../src/runtime/user-error.ts';
import { commonest, compareText } from './collections.ts';
import { BlockIds } from './ids.ts';
import { decodePage } from './input/decode.ts';
import { detectFormat } from './input/format.ts';
import { PageError } from './limits.ts';
import type { ExtractOptions, Manual, Warning } from './model.ts';
import { extractPage, type ParsedPage } from './page.ts';
import { READERS } from './readers/index.ts';
import type { Include } from './readers/roff/interpreter.ts';
import { completeReleases, detectRelease, type Release } from './release.ts';
import { tooDeep, walk } from './tree.ts';

const WHOLE_MANUAL_PAGES = 20;

export interface PageInput {
  file: string;
  path: string;
  read(): Promise<Uint8Array> | Uint8Array;
  include?: Include;
  /** What its folder's name says, for where its header does not. */
  folderRelease?: Release;
  /** It was asked for by name, so it is an error if it is not a page. */
  isNamed?: boolean;
}

/** `source` names where the pages were looked for, for messages. */
export async function buildManual(inputs: PageInput[], source: string, options: ExtractOptions): Promise<Manual> {
  const warnings: Warning[] = [];
  const parsed: ParsedPage[] = [];
  const isWebCopy = webCopyTest(inputs);
  for (const input of inputs.toSorted((a, b) => compareText(a.file, b.file))) {
    if (isWebCopy(input)) {
      warnings.push({ file: input.file, message: 'not read: it is taken for the web copy of the man pages beside it' });
      continue;
    }
    const page = await parsePage(input).catch((error: unknown) => {
      throw located(error, input.path);
    });
    if (page) parsed.push(page);
    else if (input.isNamed) throw new UserError(`${input.path}: this is not a page: it is empty, or is not text`);
    else warnings.push({ file: input.file, message: 'not read: it is empty, or is not text' });
  }
  if (parsed.length === 0) {
    throw new UserError(`${source}: there are no pages here. A page is roff, Markdown, HTML or text, gzipped or not`);
  }

  const product = completeReleases(parsed.map(({ release }) => release));
  const ids = new BlockIds();
  const pages = parsed.map((page) => extractPage(page, ids, options.dialect));
  if (pages.every(({ examples }) => examples.length === 0)) {
    warnings.push({
      file: source,
      message: `no examples were found in ${pages.length === 1 ? 'this page' : 'these pages'}`,
    });
  }
  const dialect = commonest(pages.map((page) => page.dialect)) ?? 'golf';
  return { name: product, version: versionOf(parsed), dialect, pages, warnings, licences: [] };
}

/** A stray page does not change a manual's version. Pages of many versions have none in common. */
function versionOf(pages: ParsedPage[]): string {
  const versions = pages.map(({ release }) => release.version);
  return (new Set(versions).size > 2 ? undefined : commonest(versions)) ?? 'unknown';
}

/** Some releases ship the whole manual again as one HTML file, which would give every example twice. */
function webCopyTest(inputs: PageInput[]): (input: PageInput) => boolean {
  const isHtml = ({ file }: PageInput): boolean => /\.html?$/i.test(file);
  const manPages = inputs.filter(({ file }) => /\.2\w+(?:\.gz)?$/i.test(file)).length;
  const hasOneCopy = manPages >= WHOLE_MANUAL_PAGES && inputs.filter(isHtml).length === 1;
  return (input) => hasOneCopy && isHtml(input) && !input.isNamed;
}

async function parsePage(input: PageInput): Promise<ParsedPage | undefined> {
  const { file, path, include, folderRelease } = input;
  const decoded = decodePage(await input.read());
  if (!decoded || decoded.text.trim() === '') return undefined;
  const format = detectFormat(decoded.text, file);
  const tree = await READERS[format](decoded.text, { include });
  // Walking refuses a tree that is too deep, while the page's path can still be put on the refusal.
  walk(tree);
  if (decoded.guess) tree.data = { ...tree.data, warnings: [decoded.guess, ...(tree.data?.warnings ?? [])] };
  const detected = detectRelease(tree.data?.header ?? '', file, decoded.text);
  const release = {
    ...detected,
    product: detected.product ?? folderRelease?.product,
    version: detected.version ?? folderRelease?.version,
  };
  return { file, path, format, tree, release };
}

/** Puts the file and line on a refusal. A library that runs out of stack has met a page that nests too deep. */
function located(error: unknown, path: string): unknown {
  const refusal = error instanceof RangeError && error.message.includes('call stack') ? tooDeep() : error;
  if (!(refusal instanceof PageError)) return error;
  return new UserError(`${path}${refusal.line ? `:${refusal.line}` : ''}: ${refusal.message}`);
}
