import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../runtime/host/node/installation.ts';
import { saveFile } from '../../runtime/host/node/replace-file.ts';
import { UserError } from '../../runtime/user-error.ts';
import { readVersionedJson } from '../json-file.ts';
import { formatHistory, HISTORY_FORMAT, type StoredHistory, unpackHistory } from './history-format.ts';
import type { History } from './model.ts';

export const DEFAULT_HISTORY_FILE = 'golden/history.json';

/** The history that comes with Fairway. */
export const ownHistoryPath = (): string => join(packageRoot(), DEFAULT_HISTORY_FILE);

/** A file that is not there is an empty history. */
export function readHistory(path: string): History {
  if (!existsSync(path)) return { runs: [] };
  const stored = readVersionedJson<StoredHistory>(path, 'a history', HISTORY_FORMAT);
  try {
    return unpackHistory(stored);
  } catch (error) {
    throw new UserError(`${path}: it is not a whole history: ${(error as Error).message}`);
  }
}

export function writeHistory(path: string, history: History): void {
  saveFile(path, formatHistory(history));
}
