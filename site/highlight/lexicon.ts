import { COMPARATORS } from '../../src/runtime/compiler/parse/syntax-tree.ts';
import { DIALECTS, type DialectName } from '../../src/runtime/dialects/dialect.ts';
import { type Clauses, keywordsOf } from '../../src/runtime/table/clauses.ts';
import { vocabularyOf } from '../../src/runtime/table/table.ts';
import { VELY_FORMS, velyKeywords } from '../../src/runtime/vely/table/table.ts';
import type { Lexicon } from './tokens.ts';

const CONDITION_WORDS = [...COMPARATORS, 'and', 'or', 'case-insensitive', 'length'];

function wordsOf(clauses: Clauses, dialect: DialectName): string[] {
  return Object.entries(clauses).flatMap(([key, clause]) => {
    if (clause.options.dialects?.includes(dialect) === false) return [];
    return [
      ...keywordsOf(key, clause, dialect),
      ...(clause.options.choices ?? []),
      ...(clause.kind === 'condition' ? CONDITION_WORDS : []),
      ...wordsOf(clause.options.clauses ?? {}, dialect),
    ].filter((word) => /^[a-z]/i.test(word));
  });
}

function velyLexicon(): Lexicon {
  return {
    statements: new Map(Array.from(VELY_FORMS.keys(), (name) => [name, new Set([...velyKeywords(name), 'define'])])),
    constants: new Set(vocabularyOf(DIALECTS.vely).constants.keys()),
    embedsC: true,
  };
}

function tableLexicon(dialect: DialectName): Lexicon {
  const { statements, constants } = vocabularyOf(DIALECTS[dialect]);
  return {
    statements: new Map(
      [...statements].map(([name, forms]) => [
        name,
        new Set(forms.flatMap(({ clauses }) => wordsOf(clauses, dialect))),
      ]),
    ),
    constants: new Set(constants.keys()),
    embedsC: false,
  };
}

const lexicons = new Map<DialectName, Lexicon>();

/** The words of a dialect, from the statement table. */
export function lexiconOf(dialect: DialectName): Lexicon {
  const lexicon = lexicons.get(dialect) ?? (dialect === 'vely' ? velyLexicon() : tableLexicon(dialect));
  lexicons.set(dialect, lexicon);
  return lexicon;
}
