import { branchEntries } from './branches.ts';
import { handlerEntries } from './handlers.ts';
import { loopEntries } from './loops.ts';
import { oldPrintingEntries } from './old-printing.ts';
import { parameterEntries } from './parameters.ts';
import { printingEntries } from './printing.ts';
import { variableEntries } from './variables.ts';

export const coreEntries = [
  ...handlerEntries,
  ...parameterEntries,
  ...variableEntries,
  ...branchEntries,
  ...loopEntries,
  ...printingEntries,
  ...oldPrintingEntries,
];
