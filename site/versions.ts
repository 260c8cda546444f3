import { DIALECT_NAMES, DIALECTS, type DialectName } from '../src/runtime/dialects/dialect.ts';
import { type Clauses, keywordsOf } from '../src/runtime/table/clauses.ts';
import type { Statement } from '../src/runtime/table/statement.ts';
import { nameIn, vocabularyOf } from '../src/runtime/table/table.ts';
import type { Edition, SitePage } from './edition.ts';
import { lexiconOf } from './highlight/lexicon.ts';

/** How each version writes something. A version that lacks it has no entry. */
export type Spellings = Partial<Record<DialectName, string>>;

export interface Availability {
  statement: Spellings;
  /** The clauses that differ among the versions that have the statement. */
  clauses: Spellings[];
  replacedBy?: string;
}

function formsIn(dialect: DialectName, name: string): Statement[] {
  return vocabularyOf(DIALECTS[dialect]).statements.get(name) ?? [];
}

/** Adds each clause's keyword to `found`, under the clause's key. */
function collectClauses(clauses: Clauses, dialect: DialectName, found: Map<string, Spellings>): void {
  for (const [key, clause] of Object.entries(clauses)) {
    const [keyword] = keywordsOf(key, clause, dialect);
    if (keyword && /^[a-z]/.test(keyword)) found.set(key, { ...found.get(key), [dialect]: keyword });
    if (clause.options.clauses) collectClauses(clause.options.clauses, dialect, found);
  }
}

/** What the statement table says of the statement that `home` calls `name`, if there is one. */
export function availabilityOf(name: string, home: DialectName): Availability | undefined {
  const origin = [home, ...DIALECT_NAMES].find((dialect) => lexiconOf(dialect).statements.has(name));
  if (!origin) return undefined;
  const [form] = formsIn(origin, name);
  const statement: Spellings = {};
  const clauses = new Map<string, Spellings>();
  const described: DialectName[] = [];
  for (const dialect of DIALECT_NAMES) {
    const spelling = form && name === nameIn(form, origin) ? nameIn(form, dialect) : name;
    if (lexiconOf(dialect).statements.has(spelling)) statement[dialect] = spelling;
    const forms = formsIn(dialect, spelling);
    if (forms.length > 0) described.push(dialect);
    for (const found of forms) collectClauses(found.clauses, dialect, clauses);
  }
  const differs = (clause: Spellings): boolean => new Set(described.map((dialect) => clause[dialect])).size > 1;
  return { statement, clauses: [...clauses.values()].filter(differs), replacedBy: form?.replacedBy };
}

/** The page of another manual that describes the same thing, under whatever name that version has for it. */
export function counterpartIn(edition: Edition, { page }: SitePage): SitePage | undefined {
  const renamed = availabilityOf(page.name, page.dialect)?.statement[edition.manual.dialect];
  return edition.pagesByName.get(renamed ?? page.name) ?? edition.pagesByName.get(page.name);
}
