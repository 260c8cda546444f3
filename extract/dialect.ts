import type { Dialect } from './model.ts';

export const DIALECTS: readonly Dialect[] = ['vely', 'gliimly', 'golf', 'rimstone'];

export const SOURCE_EXTENSIONS: Record<Dialect, string> = {
  vely: '.vely',
  gliimly: '.gliim',
  golf: '.golf',
  rimstone: '.rim',
};

export const isDialect = (name: unknown): name is Dialect => DIALECTS.includes(name as Dialect);

/** What a page describes. The product's name is not always its dialect: Golf 136 is Gliimly under a new name. */
export interface Edition {
  product?: Dialect;
  version?: string;
  /** Whose names it has for the tree and the hash, which changed between Gliimly 136 and Golf 601. */
  vocabulary?: 'gliimly' | 'golf';
}

/** The versions that the `gliimly` and `golf` dialects follow. The two products share one line of numbers. */
const GLIIMLY_VERSION = 136;
const GOLF_VERSION = 601;

const HEADER_NAMES: Record<string, Dialect> = { rim: 'rimstone', gliim: 'gliimly' };
const PRODUCT = 'vely|gliimly|golf|rimstone';

const TELLING_WORDS: Record<Dialect, RegExp> = {
  vely: /\bVely\b|\bVV_[A-Z]|\.vely\b|\[ define \]|\bto define \w/g,
  gliimly: /\bGliimly\b|\.gliim\b/g,
  golf: /\bGolf\b|\.golf\b|\bprint-out\b/g,
  rimstone: /\bRimStone\b|\bRIM_[A-Z]|\.rim\b|\bmrim\b/g,
};

/** From the header, the file's extension and the page's words, in that order. */
export function detectEdition(header: string, file: string, text: string): Edition {
  const product = productInHeader(header) ?? productByExtension(file) ?? productByWords(text);
  return { product, version: versionIn(header) ?? newestRelease(text), vocabulary: vocabularyOf(text) };
}

function vocabularyOf(text: string): Edition['vocabulary'] {
  const isOld = /(?:new|read|write)-index\b/.test(text);
  const isNew = /(?:new|read|write)-(?:tree|hash)\b/.test(text);
  return isOld === isNew ? undefined : isOld ? 'gliimly' : 'golf';
}

/** Fills what a page does not say from the others: the manual's product, and the vocabulary of the same version. */
export function completeEditions(editions: Edition[]): Dialect {
  const product = commonest(editions.map((edition) => edition.product)) ?? 'golf';
  const versions = new Map<string, Edition[]>();
  for (const edition of editions) {
    edition.product ??= product;
    const key = `${edition.product} ${edition.version}`;
    if (!versions.get(key)?.push(edition)) versions.set(key, [edition]);
  }
  for (const same of versions.values()) {
    const vocabulary = commonest(same.map((edition) => edition.vocabulary));
    for (const edition of same) edition.vocabulary = vocabulary;
  }
  return product;
}

function productInHeader(header: string): Dialect | undefined {
  const name = new RegExp(`(?<![a-z-])(${PRODUCT}|gliim|rim)(?![a-z-])`, 'i').exec(header)?.[1].toLowerCase();
  return isDialect(name) ? name : HEADER_NAMES[name ?? ''];
}

/** Gliimly and Golf share ".2gg", which so decides nothing. */
function productByExtension(file: string): Dialect | undefined {
  if (/\.2vv(?:\.gz)?$/i.test(file)) return 'vely';
  return /\.2rim(?:\.gz)?$/i.test(file) ? 'rimstone' : undefined;
}

function productByWords(text: string): Dialect | undefined {
  // RimStone prints as Golf does, so a word that only RimStone has outweighs any number of those.
  const counts = DIALECTS.map(
    (name) => (text.match(TELLING_WORDS[name])?.length ?? 0) * (name === 'rimstone' ? 20 : 1),
  );
  const most = Math.max(...counts);
  if (most === 0) return /\bp-(?:out|num)\b/.test(text) ? 'gliimly' : undefined;
  return DIALECTS[counts.indexOf(most)];
}

function versionIn(header: string): string | undefined {
  const withoutDates = header.replace(
    /\b\d{4}-\d\d-\d\d\b|\b[A-Z][a-z]{2,8}(?: \d{1,2},?)? \d{4}\b|\b\d\d?\/\d\d?\/\d+/g,
    '',
  );
  return /(?<![\d.(])(\d+(?:\.\d+)+|(?<![\w-])\d{2,3}(?![\w-]))(?!\.?\d|[a-z)])/.exec(withoutDates)?.[1];
}

/** A blog announces its releases, and its programs are of about that time. */
function newestRelease(text: string): string | undefined {
  const releases = text.matchAll(new RegExp(String.raw`^(?:${PRODUCT}) (\d[\d.]*) released`, 'gim'));
  return [...releases].map((match) => match[1]).sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))[0];
}

/** From a folder named like "golf-601.4.41" or "v18.4.0". */
export function editionOfFolder(name: string): Edition {
  const match = new RegExp(String.raw`^(?:(${PRODUCT})[-_ ]?v?(\d+(?:\.\d+)*)?|v?(\d+(?:\.\d+)+))$`, 'i').exec(name);
  const product = match?.[1]?.toLowerCase();
  return { product: isDialect(product) ? product : undefined, version: match?.[2] ?? match?.[3] };
}

/**
 * A version of Golf between the two that we know uses the nearer: by its vocabulary, or else by its number. Versions
 * with dots, such as 3.4.0, all came after those without.
 */
export function dialectOf({ product = 'golf', version = '', vocabulary }: Edition): Dialect {
  if (product !== 'golf') return product;
  const isEarly = /^\d+$/.test(version) && Number(version) < (GLIIMLY_VERSION + GOLF_VERSION) / 2;
  return vocabulary ?? (isEarly ? 'gliimly' : 'golf');
}

export function commonest<T>(values: (T | undefined)[]): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) if (value !== undefined) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}
