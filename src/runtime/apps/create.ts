import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UserError } from '../user-error.ts';
import type { ApplicationFolders } from './folders.ts';

/** The file in a source folder that names its application. Every original calls it this. */
const NAME_FILE = '.vappname';
const FORMAT_FILE = 'fairway.json';
const FOLDER_FORMAT = 1;
const LONGEST_NAME = 30;

export function checkApplicationName(name: string): string {
  if (!/^[A-Za-z][\w-]*$/.test(name) || name.length > LONGEST_NAME || name === 'bld') {
    throw new UserError(
      `"${name}" cannot name an application: use up to ${LONGEST_NAME} letters, digits, hyphens and underscores, ` +
        'starting with a letter ("bld" is taken)',
    );
  }
  return name;
}

export function applicationExists(folders: ApplicationFolders): boolean {
  return existsSync(join(folders.application, FORMAT_FILE));
}

/** Makes the folders that are missing, and keeps all that is there. */
export function createFolders(folders: ApplicationFolders): void {
  for (const folder of [folders.application, dirname(folders.socket), folders.build]) {
    mkdirSync(folder, { recursive: true });
  }
  for (const folder of [folders.home, join(folders.files, 't'), folders.trace, folders.databases, folders.manager]) {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
  }
  if (applicationExists(folders)) return;
  writeFileSync(join(folders.application, FORMAT_FILE), `${JSON.stringify({ format: FOLDER_FORMAT })}\n`);
}

/** Creates an application, and records that `sourceFolder` holds its source. */
export function createApplication(name: string, folders: ApplicationFolders, sourceFolder: string): void {
  checkApplicationName(name);
  createFolders(folders);
  writeFileSync(join(sourceFolder, NAME_FILE), name);
}

/** The name of the application that was created in `sourceFolder`, if one was. */
export function applicationNameIn(sourceFolder: string): string | undefined {
  const path = join(sourceFolder, NAME_FILE);
  return existsSync(path) ? checkApplicationName(readFileSync(path, 'utf8').trim()) : undefined;
}
