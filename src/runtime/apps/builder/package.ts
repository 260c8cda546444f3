import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join, resolve } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Dialect } from '../../dialects/dialect.ts';
import { UserError } from '../../user-error.ts';
import { checkApplicationName, createFolders } from '../create.ts';
import { foldersOf } from '../folders.ts';
import type { Invocation } from '../invocation.ts';
import { buildApplication, recipeFrom, type StoredRecipe, storedRecipe } from '../stored-build.ts';

const PACKAGE_FORMAT = 1;
const TAR_BLOCK = 512;
/** Where the fields of a tar header start. */
const FIELD = { mode: 100, size: 124, time: 136, checksum: 148, kind: 156 };
const LARGEST_PACKAGE = 256 * 1024 * 1024;
const VERSION_FILE = 'installed-version';

/** The one file in a package. It holds sources, so that any later Fairway can install it. */
interface Package {
  format: number;
  version: string;
  /** Only a user of this name may install it. */
  user?: string;
  recipe: StoredRecipe;
}

function tarOf(name: string, content: Buffer): Buffer {
  const archive = Buffer.alloc((Math.ceil(content.length / TAR_BLOCK) + 3) * TAR_BLOCK);
  const octal = (value: number, digits: number): string => value.toString(8).padStart(digits, '0');
  archive.write(name);
  archive.write(octal(0o600, 7), FIELD.mode);
  archive.write(octal(content.length, 11), FIELD.size);
  archive.write(octal(Math.floor(Date.now() / 1000), 11), FIELD.time);
  archive.fill(' ', FIELD.checksum, FIELD.kind).write('0', FIELD.kind);
  const checksum = archive.subarray(0, TAR_BLOCK).reduce((sum, byte) => sum + byte);
  archive.write(`${octal(checksum, 6)}\0`, FIELD.checksum);
  content.copy(archive, TAR_BLOCK);
  return archive;
}

function readPackage(path: string): Package {
  let found: Package | undefined;
  try {
    const archive = gunzipSync(readFileSync(path), { maxOutputLength: LARGEST_PACKAGE });
    const size = Number.parseInt(archive.toString('latin1', FIELD.size, FIELD.time), 8);
    found = JSON.parse(archive.toString('utf8', TAR_BLOCK, TAR_BLOCK + size));
  } catch (error) {
    if ('syscall' in (error as Error)) throw new UserError(`cannot read ${path}: ${(error as Error).message}`);
  }
  if (!found?.recipe) throw new UserError(`${path} is not a package that Fairway made`);
  if (found.format > PACKAGE_FORMAT) throw new UserError(`${path} is from a later Fairway: upgrade to install it`);
  return found;
}

/** `-p`: writes NAME.tar.gz into the current folder. */
export function packApplication(
  dialect: Dialect,
  { name, version, forThisUser }: { name: string; version: string; forThisUser: boolean },
  { cwd, root }: Invocation,
): string {
  const recipe = storedRecipe(foldersOf(dialect.name, root, checkApplicationName(name)));
  const content: Package = {
    format: PACKAGE_FORMAT,
    version,
    user: forThisUser ? userInfo().username : undefined,
    recipe,
  };
  const path = join(cwd, `${name}.tar.gz`);
  writeFileSync(path, gzipSync(tarOf('fairway-package.json', Buffer.from(JSON.stringify(content)))), { mode: 0o600 });
  return `Wrote ${path}\n`;
}

/** `-a`: creates or upgrades the application in a package. Its data stays as it is. */
export async function installPackage(
  dialect: Dialect,
  { file, downgrade }: { file: string; downgrade: boolean },
  { cwd, root }: Invocation,
): Promise<string> {
  const { version, user, recipe } = readPackage(resolve(cwd, file));
  const name = checkApplicationName(recipe.settings.name);
  if (user !== undefined && user !== userInfo().username)
    throw new UserError(`only the user ${user} may install ${file}`);
  const folders = foldersOf(dialect.name, root, name);
  const versionFile = join(folders.build, VERSION_FILE);
  const installed = existsSync(versionFile) ? readFileSync(versionFile, 'utf8') : version;
  if (!downgrade && version.localeCompare(installed, 'en', { numeric: true }) < 0) {
    throw new UserError(`${name} is at version ${installed}: use --downgrade to go back to ${version}`);
  }
  createFolders(folders);
  await buildApplication(folders, recipeFrom(recipe));
  writeFileSync(versionFile, version);
  return `Installed ${name} ${version}\n`;
}
