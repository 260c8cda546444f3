import { constantNameIn, type Dialect, type DialectName, TABLE_DIALECTS } from '../dialects/dialect.ts';
import { INTRINSICS } from '../library/intrinsics.ts';
import { ENTRIES } from '../statements/index.ts';
import { ERRNO } from '../values/errno.ts';
import { Status } from '../values/status.ts';
import type { ExpressionFunction, Statement, TableEntry } from './statement.ts';

export const STATEMENTS: readonly Statement[] = ENTRIES.filter((entry) => 'clauses' in entry);
const FUNCTIONS: readonly ExpressionFunction[] = ENTRIES.filter((entry) => 'parameters' in entry);

export function dialectsOf(entry: TableEntry): readonly DialectName[] {
  return entry.dialects ?? TABLE_DIALECTS;
}

export function nameIn(statement: Statement, dialect: DialectName): string {
  return statement.namesIn?.[dialect] ?? statement.name;
}

/** The table as one dialect sees it. */
export interface Vocabulary {
  /** The forms of each statement, by each of its spellings. */
  statements: Map<string, Statement[]>;
  functions: Map<string, ExpressionFunction[]>;
  constants: Map<string, number | string>;
}

const vocabularies = new Map<DialectName, Vocabulary>();

export function vocabularyOf(dialect: Dialect): Vocabulary {
  const vocabulary = vocabularies.get(dialect.name) ?? collectVocabulary(dialect);
  vocabularies.set(dialect.name, vocabulary);
  return vocabulary;
}

function addTo<T>(groups: Map<string, T[]>, name: string, item: T): void {
  groups.set(name, [...(groups.get(name) ?? []), item]);
}

function collectVocabulary(dialect: Dialect): Vocabulary {
  const vocabulary: Vocabulary = {
    statements: new Map(),
    functions: new Map(),
    constants: new Map(Object.entries(ERRNO)),
  };
  const constants: Record<string, number | string> = { ...Status };
  const isHere = (entry: TableEntry): boolean => dialectsOf(entry).includes(dialect.name);
  for (const statement of STATEMENTS.filter(isHere)) {
    for (const name of [nameIn(statement, dialect.name), ...(statement.aliases ?? [])]) {
      addTo(vocabulary.statements, name, statement);
    }
    Object.assign(constants, statement.constants);
  }
  for (const fn of FUNCTIONS.filter(isHere)) addTo(vocabulary.functions, fn.name, fn);
  for (const [name, value] of Object.entries(constants)) vocabulary.constants.set(constantNameIn(dialect, name), value);
  return vocabulary;
}

/**
 * Compiled code names what it needs as `owner/member`, where the owner is a place in the table or `core`. Such names
 * hold for one build of Fairway only, so a stored program is compiled again when Fairway changes.
 */
export function libraryEntry(name: string): unknown {
  const [owner, member] = name.split('/');
  if (owner === 'core') return INTRINSICS[member as keyof typeof INTRINSICS];
  return membersOf(ENTRIES[Number(owner)])[member];
}

function membersOf(entry: TableEntry): Record<string, unknown> {
  return 'clauses' in entry ? { ...entry.library, run: entry.run, site: entry.site } : { run: entry.run };
}

let libraryNames: Map<unknown, string> | undefined;

export function libraryName(value: unknown): string {
  if (!libraryNames) {
    libraryNames = new Map();
    const owners = [...ENTRIES.map(membersOf).entries(), ['core', INTRINSICS] as const];
    for (const [owner, members] of owners) {
      for (const [member, found] of Object.entries(members)) libraryNames.set(found, `${owner}/${member}`);
    }
  }
  const name = libraryNames.get(value);
  if (name === undefined) throw new Error(`no statement lists ${(value as { name?: string }).name} in its library`);
  return name;
}
