import { DIALECT_NAMES, type DialectName } from '../src/runtime/dialects/dialect.ts';
import { commonest, groupBy } from './collections.ts';

export const isDialect = (name: unknown): name is DialectName => DIALECT_NAMES.includes(name as DialectName);

/** What a page describes. The product's name is not always its dialect: Golf 136 is Gliimly under a new name. */
export interface Release {
  product?: DialectName;
  version?: string;
  /** Whose names it has for the tree and the hash, which changed between Gliimly 136 and Golf 601. */
  vocabulary?: 'gliimly' | 'golf';
}

/** The versions that the `gliimly` and `golf` dialects follow. The two products share one line of numbers. */
const GLIIMLY_VERSION = 136;
const GOLF_VERSION = 601;

const HEADER_NAMES: Record<string, DialectName> = { rim: 'rimstone', gliim: 'gliimly' };
const PRODUCT = DIALECT_NAMES.join('|');
const PRODUCT_IN_HEADER = new RegExp(`(?<![a-z-])(${PRODUCT}|${Object.keys(HEADER_NAMES).join('|')})(?![a-z-])`, 'i');
const RELEASE_NOTICE = new RegExp(String.raw`^(?:${PRODUCT}) (\d[\d.]*) released`, 'gim');
const RELEASE_FOLDER = new RegExp(String.raw`^(?:(${PRODUCT})[-_ ]?v?(\d+(?:\.\d+)*)?|v?(\d+(?:\.\d+)+))$`, 'i');

/** RimStone prints as Golf does, so a word that only RimStone has must outweigh many of those. */
const RIMSTONE_WEIGHT = 20;

const TELLING_WORDS: Record<DialectName, RegExp> = {
  vely: /\bVely\b|\bVV_[A-Z]|\.vely\b|\[ define \]|\bto define \w/g,
  gliimly: /\bGliimly\b|\.gliim\b/g,
  golf: /\bGolf\b|\.golf\b|\bprint-out\b/g,
  rimstone: /\bRimStone\b|\bRIM_[A-Z]|\.rim\b|\bmrim\b/g,
};

/** From the header, the file's extension and the page's words, in that order. */
export function detectRelease(header: string, file: string, text: string): Release {
  const product = productInHeader(header) ?? productByExtension(file) ?? productByWords(text);
  return { product, version: versionIn(header) ?? newestRelease(text), vocabulary: vocabularyOf(text) };
}

function vocabularyOf(text: string): Release['vocabulary'] {
  const isOld = /(?:new|read|write)-index\b/.test(text);
  const isNew = /(?:new|read|write)-(?:tree|hash)\b/.test(text);
  if (isOld === isNew) return undefined;
  return isOld ? 'gliimly' : 'golf';
}

/** Fills what a page does not say from the others: the manual's product, and the vocabulary of the same version. */
export function completeReleases(releases: Release[]): DialectName {
  const product = commonest(releases.map((release) => release.product)) ?? 'golf';
  for (const release of releases) release.product ??= product;
  for (const same of groupBy(releases, (release) => `${release.product} ${release.version}`).values()) {
    const vocabulary = commonest(same.map((release) => release.vocabulary));
    for (const release of same) release.vocabulary = vocabulary;
  }
  return product;
}

function productInHeader(header: string): DialectName | undefined {
  const name = PRODUCT_IN_HEADER.exec(header)?.[1].toLowerCase();
  return isDialect(name) ? name : HEADER_NAMES[name ?? ''];
}

/** Gliimly and Golf share ".2gg", which so decides nothing. */
function productByExtension(file: string): DialectName | undefined {
  if (/\.2vv(?:\.gz)?$/i.test(file)) return 'vely';
  return /\.2rim(?:\.gz)?$/i.test(file) ? 'rimstone' : undefined;
}

function productByWords(text: string): DialectName | undefined {
  const counts = DIALECT_NAMES.map(
    (name) => (text.match(TELLING_WORDS[name])?.length ?? 0) * (name === 'rimstone' ? RIMSTONE_WEIGHT : 1),
  );
  const most = Math.max(...counts);
  if (most === 0) return /\bp-(?:out|num)\b/.test(text) ? 'gliimly' : undefined;
  return DIALECT_NAMES[counts.indexOf(most)];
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
  const releases = text.matchAll(RELEASE_NOTICE);
  return [...releases].map((match) => match[1]).sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))[0];
}

/** From a folder named like "golf-601.4.41" or "v18.4.0". */
export function releaseOfFolder(name: string): Release {
  const match = RELEASE_FOLDER.exec(name);
  const product = match?.[1]?.toLowerCase();
  return { product: isDialect(product) ? product : undefined, version: match?.[2] ?? match?.[3] };
}

/**
 * A version of Golf between the two that we know uses the nearer: by its vocabulary, or else by its number. Versions
 * with dots, such as 3.4.0, all came after those without.
 */
export function dialectOf({ product = 'golf', version = '', vocabulary }: Release): DialectName {
  if (product !== 'golf') return product;
  const isEarly = /^\d+$/.test(version) && Number(version) < (GLIIMLY_VERSION + GOLF_VERSION) / 2;
  return vocabulary ?? (isEarly ? 'gliimly' : 'golf');
}
