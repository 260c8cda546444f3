import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, posix, resolve } from 'node:path';
import { encodeUtf8 } from '../../runtime/values/latin1.ts';
import { SOURCE_FOLDER } from '../shell/folder.ts';
import type { Workspace } from './adapter.ts';

export const isWithin = (folder: string, path: string): boolean => `${path}/`.startsWith(`${folder}/`);

/** Writes the example's files into one of its folders, and gives that folder's real path. */
export function placeFiles({ files, scratch }: Workspace, folder = SOURCE_FOLDER): string {
  for (const { name, content } of files) scratch.write(posix.join(folder, name), encodeUtf8(content));
  return scratch.locate(folder);
}

/** Writes the files that a program expects to find. An absolute path is taken within the scratch folder. */
export function placeHomeFiles({ homeFiles, scratch }: Workspace, home: string): void {
  for (const { name, content } of homeFiles) {
    const path = name.startsWith('/') ? scratch.locate(name) : resolve(home, name);
    if (!isWithin(home, path) && !isWithin(scratch.path, path)) continue;
    try {
      mkdirSync(name.endsWith('/') ? path : dirname(path), { recursive: true });
      if (!name.endsWith('/')) writeFileSync(path, content);
    } catch {
      // Something else is there already, and the example will meet it as its reader would.
    }
  }
}
