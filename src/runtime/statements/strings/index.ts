import { assignmentEntries } from './assignment.ts';
import { editingEntries } from './editing.ts';
import { searchEntries } from './search.ts';
import { splittingEntries } from './splitting.ts';
import { writeStringEntries } from './write-string.ts';

export const stringEntries = [
  ...assignmentEntries,
  ...editingEntries,
  ...searchEntries,
  ...splittingEntries,
  ...writeStringEntries,
];
