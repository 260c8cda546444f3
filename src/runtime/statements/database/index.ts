import type { TableEntry } from '../../table/statement.ts';

export const databaseEntries: TableEntry[] = [];
