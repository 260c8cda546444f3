import type { TableEntry } from '../../table/statement.ts';

export const systemEntries: TableEntry[] = [];
