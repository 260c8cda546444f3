import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { replaceFile } from '../src/runtime/host/node/replace-file.ts';
import { UserError } from '../src/runtime/user-error.ts';
import { EXTENSION, SIGNATURE } from './golden.ts';

export interface GoldenChanges {
  /** Missing or different. */
  outdated: string[];
  /** Written from a page that is gone. */
  obsolete: string[];
}

const contentOf = (path: string): string | undefined =>
  existsSync(path) ? readFileSync(path, 'utf8').replaceAll('\r\n', '\n') : undefined;

/** How the folder differs from `files`. Only files that Fairway wrote can be obsolete. */
export function compareGolden(files: Map<string, string>, folder: string): GoldenChanges {
  const present = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(EXTENSION)) : [];
  return {
    outdated: [...files].filter(([name, text]) => contentOf(join(folder, name)) !== text).map(([name]) => name),
    obsolete: present.filter((name) => !files.has(name) && contentOf(join(folder, name))?.startsWith(SIGNATURE)),
  };
}

export function updateGolden(files: Map<string, string>, folder: string, changes: GoldenChanges): void {
  const foreign = changes.outdated.find((name) => contentOf(join(folder, name))?.startsWith(SIGNATURE) === false);
  if (foreign) {
    throw new UserError(`${join(folder, foreign)}: Fairway did not write this file, and will not replace it`);
  }
  for (const name of changes.outdated) replaceFile(join(folder, name), files.get(name) ?? '');
  for (const name of changes.obsolete) rmSync(join(folder, name));
}
