import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isWithin } from '../adapters/workspace.ts';
import { type ScratchFolder, SOURCE_FOLDER } from '../shell/folder.ts';

/** A path through an application's home, whichever way the version lays it out. */
const THROUGH_HOME = /^.*\/(?:var\/lib\/\w+|\.rimstone\/apps)\/[^/]+\//;

/** The bytes of the first of `names` that is a file of the example's own, wherever a page may mean it to lie. */
export function readStatedFile(names: string[], home: string, scratch: ScratchFolder): string | undefined {
  const application = dirname(home);
  const placesOf = (name: string): string[] => [
    resolve(application, name.replace(THROUGH_HOME, '')),
    resolve(home, name),
    scratch.locate(name),
    scratch.locate(`${SOURCE_FOLDER}/${name}`),
  ];
  const isOwn = (path: string): boolean => isWithin(application, path) || isWithin(scratch.path, path);
  const found = names.flatMap(placesOf).find((path) => isOwn(path) && existsSync(path) && statSync(path).isFile());
  return found && readFileSync(found, 'latin1');
}
