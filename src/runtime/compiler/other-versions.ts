import { DIALECTS, type Dialect, type DialectName, TABLE_DIALECTS } from '../dialects/dialect.ts';
import { SUCCESSORS_OF_VELY } from '../dialects/vely-names.ts';
import { keywordsOf } from '../table/clauses.ts';
import { flattenClauses } from '../table/flatten.ts';
import { dialectsOf, nameIn, STATEMENTS, type Vocabulary, vocabularyOf } from '../table/table.ts';
import { messages } from './messages.ts';

// For a word that this dialect lacks: each function gives a message if another version has it.

function titlesOf(names: readonly DialectName[]): string[] {
  return names.map((name) => DIALECTS[name].title);
}

function versionsWhere(has: (vocabulary: Vocabulary) => boolean): DialectName[] {
  return TABLE_DIALECTS.filter((name) => has(vocabularyOf(DIALECTS[name])));
}

/** What `dialect` writes for the statement that the table calls `name`. */
function replacementFor(name: string | undefined, dialect: Dialect): string | undefined {
  const here = STATEMENTS.filter((statement) => dialectsOf(statement).includes(dialect.name));
  const same = here.find((statement) => statement.name === name);
  if (same) return nameIn(same, dialect.name);
  const older = here.filter(({ replacedBy }) => name !== undefined && replacedBy?.split(' ')[0] === name);
  return older.map((statement) => statement.name).join(', ') || undefined;
}

export function statementOfOtherVersion(name: string, dialect: Dialect): string | undefined {
  const versions = versionsWhere(({ statements }) => statements.has(name));
  if (versions.length === 0) {
    const successor = SUCCESSORS_OF_VELY.get(name);
    return successor && messages.otherVersion(name, ['Vely'], dialect.title, replacementFor(successor, dialect));
  }
  const [statement] = vocabularyOf(DIALECTS[versions[0]]).statements.get(name) ?? [];
  const replacement = replacementFor(statement.name, dialect) ?? statement.replacedBy;
  return messages.otherVersion(name, titlesOf(versions), dialect.title, replacement);
}

export function clauseOfOtherVersion(statementName: string, keyword: string, dialect: Dialect): string | undefined {
  const forms = STATEMENTS.filter(({ name }) => name === statementName);
  for (const form of forms) {
    for (const { key, clause } of flattenClauses(form.clauses)) {
      const versions = dialectsOf(form).filter((version) => keywordsOf(key, clause, version).includes(keyword));
      if (versions.length === 0 || versions.includes(dialect.name)) continue;
      const [replacement] = dialectsOf(form).includes(dialect.name) ? keywordsOf(key, clause, dialect.name) : [];
      return messages.otherVersion(`the clause "${keyword}"`, titlesOf(versions), dialect.title, replacement);
    }
  }
  return undefined;
}

export function constantOfOtherVersion(name: string, dialect: Dialect): string | undefined {
  const versions = versionsWhere(({ constants }) => constants.has(name));
  if (versions.length === 0) return undefined;
  const renamed = dialect.constantPrefix + name.slice(name.indexOf('_') + 1);
  const replacement = vocabularyOf(dialect).constants.has(renamed) ? renamed : undefined;
  return messages.otherVersion(name, titlesOf(versions), dialect.title, replacement);
}

export function functionOfOtherVersion(name: string, dialect: Dialect): string | undefined {
  const versions = versionsWhere(({ functions }) => functions.has(name));
  return versions.length > 0 ? messages.otherVersion(`"${name}"`, titlesOf(versions), dialect.title) : undefined;
}
