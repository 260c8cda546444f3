import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Dialect } from '../../dialects/dialect.ts';
import { type Clauses, keywordsOf } from '../../table/clauses.ts';
import { vocabularyOf } from '../../table/table.ts';

function clauseWords(clauses: Clauses, dialect: Dialect): string[] {
  return Object.entries(clauses).flatMap(([key, clause]) => [
    ...keywordsOf(key, clause, dialect.name),
    ...clauseWords(clause.options.clauses ?? {}, dialect),
  ]);
}

function syntaxFile(dialect: Dialect): string {
  const { statements, constants } = vocabularyOf(dialect);
  const clauses = [...statements.values()].flat().flatMap((form) => clauseWords(form.clauses, dialect));
  // A match, since Vim takes a keyword such as "contains" for an option of its own.
  const anyOf = (words: Iterable<string>): string =>
    `/\\<\\%(${[...new Set(words)].filter((word) => /^\w/.test(word)).join('\\|')}\\)\\>/`;
  const groups = {
    Type: anyOf(clauses),
    Statement: anyOf(statements.keys()),
    Constant: anyOf([...constants.keys(), 'true', 'false']),
    Number: '/\\<\\d\\w*/',
    String: '/"\\%([^"\\\\]\\|\\\\.\\)*"/',
    Comment: '"//.*\\|/\\*\\_.\\{-}\\*/"',
    Special: '/<<\\|>>\\|^\\s*\\%(@\\|%%\\)/',
  };
  const rules = Object.entries(groups).map(
    ([group, pattern]) =>
      `syntax match ${dialect.name}${group} ${pattern}\nhighlight default link ${dialect.name}${group} ${group}\n`,
  );
  return `syntax iskeyword @,48-57,_,-\n${rules.join('')}`;
}

/** `-m`: writes Vim's rules for a dialect, from the statement table. Gives the folder that they are in. */
export function installVimSyntax(dialect: Dialect, userHome: string): string {
  const folder = join(userHome, '.vim');
  const files = {
    syntax: syntaxFile(dialect),
    ftdetect: `autocmd BufRead,BufNewFile *${dialect.extension} setfiletype ${dialect.name}\n`,
  };
  for (const [kind, content] of Object.entries(files)) {
    mkdirSync(join(folder, kind), { recursive: true });
    writeFileSync(join(folder, kind, `${dialect.name}.vim`), content);
  }
  return folder;
}
