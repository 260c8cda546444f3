import type { TableEntry } from '../table/statement.ts';
import { coreEntries } from './core/index.ts';
import { dataEntries } from './data/index.ts';
import { databaseEntries } from './database/index.ts';
import { extendedEntries } from './extended/index.ts';
import { numberEntries } from './numbers/index.ts';
import { remoteEntries } from './remote/index.ts';
import { stringEntries } from './strings/index.ts';
import { systemEntries } from './system/index.ts';

/** Every statement and function, family by family. */
export const ENTRIES: readonly TableEntry[] = [
  ...coreEntries,
  ...stringEntries,
  ...numberEntries,
  ...dataEntries,
  ...systemEntries,
  ...databaseEntries,
  ...remoteEntries,
  ...extendedEntries,
];
