import { createReadStream, existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { UserError } from '../../src/runtime/user-error.ts';
import { LIMITS, PageError } from '../limits.ts';
import type { LicenceFile } from '../model.ts';
import type { Include } from '../readers/roff/interpreter.ts';
import { decodePage, tooLarge } from './decode.ts';
import { plainName } from './format.ts';

const STANDARD_INPUT = '-';

const LICENCE_NAME = /^(?:LICEN[CS]E|NOTICE|COPYING)(?:\.txt|\.md)?$/;
/** What lies beside pages in a checkout or a saved web site. */
const NOT_A_PAGE =
  /\.(?:png|jpe?g|gif|svg|ico|webp|pdf|zip|tar|xz|bz2|css|m?js|ts|json|tsv|csv|ya?ml|xml|woff2?|sh|[cho]|golf|gliim|rim|vely|bak|orig)$|~$/;

export interface PageFile {
  /** As found under the path that was given. */
  file: string;
  path: string;
  /** The folder that was given, or the one that holds the page that was given. */
  folder: string;
  /** It was named, not found in a folder, so it is an error if it is not a page. */
  isNamed: boolean;
}

export function findPages(path: string): PageFile[] {
  if (path === STANDARD_INPUT) return [{ file: path, path, folder: '', isNamed: true }];
  if (!existsSync(path)) throw new UserError(`${path}: there is no such file or folder`);
  if (!statSync(path).isDirectory()) return [{ file: basename(path), path, folder: dirname(path), isNamed: true }];
  return filesUnder(path, '')
    .filter((file) => !LICENCE_NAME.test(basename(file)) && !NOT_A_PAGE.test(plainName(file)))
    .map((file) => ({ file, path: join(path, file), folder: path, isNamed: false }));
}

/** Links to files count, as installed manuals are full of them. Links to folders could go round in a circle. */
function filesUnder(root: string, folder: string): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const file = folder + entry.name;
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
    if (entry.isDirectory()) return filesUnder(root, `${file}/`);
    return entry.isFile() || (entry.isSymbolicLink() && isFile(join(root, file))) ? [file] : [];
  });
}

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

export function findLicences(folder: string): LicenceFile[] {
  return readdirSync(folder)
    .filter((name) => LICENCE_NAME.test(name) && isFile(join(folder, name)))
    .sort()
    .map((name) => ({ name, text: readFileSync(join(folder, name), 'utf8') }));
}

export async function readBytes(path: string): Promise<Uint8Array> {
  if (path !== STANDARD_INPUT && isFile(path)) return readRegularFile(path);
  const stream = path === STANDARD_INPUT ? process.stdin : createReadStream(path);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > LIMITS.pageBytes) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function readRegularFile(path: string): Uint8Array {
  if (statSync(path).size > LIMITS.pageBytes) throw tooLarge();
  try {
    return readFileSync(path);
  } catch (error) {
    throw new PageError(`it cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
}

/** Reads what `.so` names, but only within the manual. An installed page names files from the parent of `manN`. */
export function includeFor({ path, folder }: PageFile): Include {
  return (name) => {
    if (path === STANDARD_INPUT) return undefined;
    const given = realpathSync(folder);
    const root = /^man\d\w*$/.test(basename(given)) ? dirname(given) : given;
    const found = [dirname(path), dirname(dirname(resolve(path))), root]
      .flatMap((base) => [resolve(base, name), resolve(base, `${name}.gz`)])
      .find((candidate) => isFile(candidate) && realpathSync(candidate).startsWith(root + sep));
    return found === undefined ? undefined : decodePage(readRegularFile(found))?.text;
  };
}
