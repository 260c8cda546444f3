import type { TableEntry } from '../../table/statement.ts';
import { queryEntries } from './queries.ts';
import { transactionEntries } from './transactions.ts';

export const databaseEntries: TableEntry[] = [...queryEntries, ...transactionEntries];
