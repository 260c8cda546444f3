import type { CodeFacts, StatementFact } from '../languages/language.ts';
import { unquoted } from '../languages/literals.ts';

export type PathUse = 'reads' | 'enters' | 'writes';

/** The clauses that name a file or a folder, by statement. */
const PATH_CLAUSES: Record<string, Record<string, PathUse>> = {
  'read-file': { subject: 'reads' },
  'read-line': { subject: 'reads' },
  'send-file': { subject: 'reads' },
  'stat-file': { subject: 'reads' },
  'delete-file': { subject: 'reads' },
  'change-mode': { subject: 'reads' },
  'open-file': { subject: 'reads' },
  'copy-file': { subject: 'reads', to: 'writes' },
  'rename-file': { subject: 'reads', to: 'writes' },
  'write-file': { subject: 'writes' },
  'lock-file': { subject: 'writes' },
  'new-dir': { subject: 'writes' },
  'change-dir': { subject: 'enters' },
  'delete-dir': { subject: 'enters' },
  'open-dir': { subject: 'enters' },
  'exec-program': { 'input-file': 'reads', 'output-file': 'writes', 'error-file': 'writes' },
  'call-web': { files: 'reads', cert: 'reads', 'cookie-jar': 'writes' },
};

export interface NamedPath {
  /** Nothing, if it is only known when the program runs. */
  path: string | undefined;
  use: PathUse;
}

/** Every file and folder that the code names, in order. */
export function pathsIn(facts: CodeFacts): NamedPath[] {
  return facts.statements.flatMap((statement) =>
    Object.entries(PATH_CLAUSES[statement.name] ?? {}).flatMap(([clause, usual]) => {
      const use = 'new-truncate' in statement.clauses ? 'writes' : usual;
      // An upload is written "field"="file".
      const values = (statement.clauses[clause] ?? []).map((value) =>
        clause === 'files' ? value.replace(/^"[^"]*"\s*=/, '') : value,
      );
      return values.map((value) => ({ path: constantText(value, statement, facts), use }));
    }),
  );
}

/** The value of a string expression made of literals, `+` and variables that were last set to such. */
export function constantText(source: string, user: StatementFact, facts: CodeFacts): string | undefined {
  const terms = source.replace(/^\s*\((.*)\)\s*$/s, '$1').match(/(?:"(?:[^"\\]|\\.)*"|[^"+])+/gs) ?? [];
  const earlier = facts.statements.slice(0, facts.statements.indexOf(user));
  const values = terms.map((term) => {
    const setter = earlier.findLast(
      ({ name, clauses }) => name === 'set-string' && clauses.subject?.[0] === term.trim(),
    );
    const value = setter?.clauses['=']?.[0];
    return setter && value ? constantText(value, setter, facts) : unquoted(term);
  });
  return terms.length === 0 || values.includes(undefined) ? undefined : values.join('');
}
