import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeByMark } from '../runtime/library/byte-order-mark.ts';
import { UserError } from '../runtime/user-error.ts';

const READ_FAILURES: Record<string, string> = { ENOENT: 'there is no such file', EISDIR: 'it is a folder' };

/** Reads one of our stored formats. `what` names it in messages, as in "a results file". */
export function readVersionedJson<Stored>(path: string, what: string, newestFormat: number): Stored {
  const text = readText(path);
  let stored: { format?: unknown } | null;
  try {
    stored = JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = Number(/position (\d+)/.exec(message)?.[1] ?? (/end of/.test(message) ? text.length : 0));
    const line = text.slice(0, position).split('\n').length;
    throw new UserError(`${path}:${line}: it is not ${what}, since it is not JSON (${message.split('\n')[0]})`);
  }
  if (typeof stored?.format !== 'number') throw new UserError(`${path}: it is not ${what}, since it has no "format"`);
  if (stored.format > newestFormat) {
    throw new UserError(
      `${path}: its format is ${stored.format}, and this Fairway reads up to ${newestFormat}: upgrade Fairway`,
    );
  }
  return stored as Stored;
}

/** PowerShell saves a command's output as UTF-16, or with a byte-order mark. */
function readText(path: string): string {
  try {
    return decodeByMark(readFileSync(path));
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    throw new UserError(`${path}: ${READ_FAILURES[code] ?? `it cannot be read (${code})`}`);
  }
}

/** The paths of a folder's `.json` files, in order. A folder that is not there has none. */
export function jsonFilesIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [];
  return names.sort().map((name) => join(folder, name));
}
