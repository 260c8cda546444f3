import type { TableEntry } from '../../table/statement.ts';
import { arrayEntries } from './array.ts';
import { cryptoEntries } from './crypto.ts';
import { encodingEntries } from './encodings.ts';
import { hashEntries } from './hash.ts';
import { jsonEntries } from './json.ts';
import { listEntries } from './list.ts';
import { messageEntries } from './messages.ts';
import { queueEntries } from './queues.ts';
import { randomEntries } from './random.ts';
import { regexEntries } from './regex.ts';
import { timeEntries } from './time.ts';
import { treeEntries } from './tree.ts';
import { utfEntries } from './utf.ts';
import { xmlEntries } from './xml.ts';

export const dataEntries: TableEntry[] = [
  ...hashEntries,
  ...arrayEntries,
  ...treeEntries,
  ...listEntries,
  ...queueEntries,
  ...messageEntries,
  ...jsonEntries,
  ...xmlEntries,
  ...regexEntries,
  ...encodingEntries,
  ...utfEntries,
  ...cryptoEntries,
  ...randomEntries,
  ...timeEntries,
];
