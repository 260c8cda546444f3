import { COMPARATORS } from '../compiler/parse/syntax-tree.ts';
import { DIALECTS, type Dialect, type DialectName } from '../dialects/dialect.ts';
import { keywordsOf } from '../table/clauses.ts';
import { flattenClauses } from '../table/flatten.ts';
import type { Statement } from '../table/statement.ts';
import { vocabularyOf } from '../table/table.ts';

export const PLACEHOLDER = '<>';
const CONDITION_WORDS: string[] = [...COMPARATORS, 'and', 'or', 'case-insensitive', 'length'];

/**
 * Holds a SYNTAX block against the statement table, and gives what we do not accept: nothing, if all is well.
 * `page` names the statement of a block that does not, such as one that spells out a part of an earlier block.
 */
export function checkSyntax(text: string, dialectName: DialectName, page = ''): string[] {
  const dialect = DIALECTS[dialectName];
  const { statements, functions } = vocabularyOf(dialect);
  const call = /^\s*(\w+)\s*\((.*)\)\s*$/.exec(text);
  const fn = call && functions.get(call[1])?.[0];
  if (fn) return call[2].split(',').length === fn.parameters.length ? [] : [`${fn.name} takes other arguments`];

  const problems: string[] = [];
  let name = page;
  for (const words of linesOfWords(text)) {
    if (isCommand(words[0], dialect)) continue;
    if (statements.has(words[0])) name = words.shift() as string;
    const forms = statements.get(name);
    for (const [index, word] of words.entries()) {
      if (!/^[a-z]/i.test(word) || (statements.has(word) && !accepts(forms, word, dialect, false))) continue;
      const takesValue = words[index + 1] === PLACEHOLDER;
      if (!forms) return [`there is no statement "${word}"`];
      if (!accepts(forms, word, dialect, takesValue)) {
        problems.push(`${name} does not accept "${word}"${takesValue ? ' with a value' : ''}`);
      }
    }
  }
  return problems;
}

function isCommand(word: string, { builder, manager }: Dialect): boolean {
  return [builder, manager, `${builder}cli`].includes(word);
}

/** Continued lines are joined. Placeholders become one word, and what is only explanation goes. */
export function linesOfWords(text: string): string[][] {
  return text
    .replace(/\/\/.*|\([^()<>]*\bsame as\b[^()]*\)/g, '')
    .replace(/\\+[ \t]*\n/g, ' ')
    .split('\n')
    .map((line) => line.replace(/<+[^<>]*>+|"[^"]*"/g, ` ${PLACEHOLDER} `).match(/[A-Za-z][\w-]*|<>|[[\]|()]/g) ?? [])
    .filter((words) => words.length > 0);
}

function accepts(forms: Statement[] | undefined, word: string, dialect: Dialect, takesValue: boolean): boolean {
  const clauses = (forms ?? []).flatMap((form) => flattenClauses(form.clauses));
  return clauses.some(({ key, clause }) => {
    if (clause.options.dialects?.includes(dialect.name) === false) return false;
    if (keywordsOf(key, clause, dialect.name).includes(word)) return !takesValue || clause.kind !== 'flag';
    if (clause.kind !== 'condition') return clause.options.choices?.includes(word);
    return CONDITION_WORDS.includes(word) || (word === 'error-margin' && dialect.expressions.includes('doubles'));
  });
}
