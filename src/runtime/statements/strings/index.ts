import { searchEntries } from './search.ts';

export const stringEntries = [...searchEntries];
