import { containerStatements } from '../statements/containers.ts';
import { cryptoStatements } from '../statements/crypto.ts';
import { databaseStatements } from '../statements/database.ts';
import { encodingStatements } from '../statements/encodings.ts';
import { fileStatements } from '../statements/files.ts';
import { flowStatements } from '../statements/flow.ts';
import { informationStatements } from '../statements/information.ts';
import { jsonStatements } from '../statements/json.ts';
import { memoryStatements } from '../statements/memory.ts';
import { outputStatements, printText } from '../statements/output.ts';
import { parameterStatements } from '../statements/parameters.ts';
import { queryStatements } from '../statements/queries.ts';
import { regexStatements } from '../statements/regex.ts';
import { remoteStatements } from '../statements/remote.ts';
import { stringStatements } from '../statements/strings.ts';
import { webStatements } from '../statements/web.ts';
import { keywordsOf } from './clauses.ts';
import type { VelyStatement } from './statement.ts';

export const VELY_STATEMENTS: readonly VelyStatement[] = [
  ...flowStatements,
  ...outputStatements,
  ...stringStatements,
  ...memoryStatements,
  ...containerStatements,
  ...parameterStatements,
  ...encodingStatements,
  ...cryptoStatements,
  ...regexStatements,
  ...jsonStatements,
  ...fileStatements,
  ...webStatements,
  ...informationStatements,
  ...queryStatements,
  ...databaseStatements,
  ...remoteStatements,
];

/** All that compiled code can call, which names each by its place here. */
export const CALLABLE: readonly VelyStatement[] = [
  printText,
  ...VELY_STATEMENTS.flatMap((entry) => [entry, ...(entry.steps ?? [])]),
];

const forms = new Map<string, VelyStatement[]>();
for (const entry of VELY_STATEMENTS) {
  for (const name of [entry.name, ...(entry.aliases ?? [])]) forms.set(name, [...(forms.get(name) ?? []), entry]);
}

/** The forms of each statement, by each of its spellings. */
export const VELY_FORMS: ReadonlyMap<string, readonly VelyStatement[]> = forms;

/** The keywords of a statement's clauses, in all its forms. */
export function velyKeywords(name: string): string[] {
  const clauses = (forms.get(name) ?? []).flatMap((form) => Object.entries(form.clauses));
  return [...new Set(clauses.flatMap(([key, clause]) => keywordsOf(key, clause)))];
}
