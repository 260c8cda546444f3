import { createHash } from 'node:crypto';
import { existsSync, lstatSync, mkdirSync, readFileSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UserError } from '../../src/runtime/user-error.ts';

/** A site's files, by their path from its root. */
export type SiteFiles = Map<string, string | Uint8Array>;

/** Lists what Fairway wrote into a folder, each file with a digest, so that it can tell its own files from others. */
const MANIFEST = '.fairway-site.json';
const MANIFEST_FORMAT = 1;

type Digests = Map<string, string>;

function digestOf(content: string | Uint8Array): string {
  return createHash('sha1').update(content).digest('base64url');
}

function staysInside(path: string): boolean {
  return path.split(/[/\\]/).every((part) => part !== '' && part !== '..');
}

function readManifest(folder: string): Digests {
  try {
    const { files } = JSON.parse(readFileSync(join(folder, MANIFEST), 'utf8'));
    return new Map(Object.entries<string>(files).filter(([path]) => staysInside(path)));
  } catch {
    // With no list to trust, nothing in the folder counts as ours.
    return new Map();
  }
}

function writeManifest(folder: string, digests: Digests): void {
  writeFileSync(
    join(folder, MANIFEST),
    JSON.stringify({ format: MANIFEST_FORMAT, files: Object.fromEntries(digests) }),
  );
}

function holds(file: string, digest: string | undefined): boolean {
  return lstatSync(file, { throwIfNoEntry: false })?.isFile() === true && digestOf(readFileSync(file)) === digest;
}

function removeWithEmptyFolders(folder: string, path: string): void {
  rmSync(join(folder, path));
  try {
    for (let parent = dirname(path); parent !== '.'; parent = dirname(parent)) rmdirSync(join(folder, parent));
  } catch {
    // This folder still holds something.
  }
}

/** Refuses, before any work is done, a place that cannot hold a site. */
export function checkFolder(folder: string): void {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new UserError(`${folder} is a file; --out takes a folder`);
  }
}

/** Writes a site over its earlier self. A file that Fairway did not write is neither removed nor replaced. */
export function writeSite(folder: string, files: SiteFiles): void {
  const earlier = readManifest(folder);
  const digests: Digests = new Map([...files].map(([path, content]) => [path, digestOf(content)]));
  for (const [path, digest] of digests) {
    const file = join(folder, path);
    if (!earlier.has(path) && existsSync(file) && !holds(file, digest)) {
      throw new UserError(`${file} was not written by Fairway, and the site would replace it; choose another --out`);
    }
  }
  for (const parent of new Set([...files.keys()].map(dirname))) mkdirSync(join(folder, parent), { recursive: true });
  // Claimed first, so that a run that is cut short does not leave files that the next one takes for someone else's.
  writeManifest(folder, new Map([...earlier, ...digests]));
  for (const [path, content] of files) {
    const file = join(folder, path);
    if (earlier.get(path) !== digests.get(path) || !holds(file, digests.get(path))) writeFileSync(file, content);
  }
  for (const [path, digest] of earlier) {
    if (!files.has(path) && holds(join(folder, path), digest)) removeWithEmptyFolders(folder, path);
  }
  writeManifest(folder, digests);
}
