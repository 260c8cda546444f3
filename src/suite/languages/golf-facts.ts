import { CompileError } from '../../runtime/compiler/errors.ts';
import { DIALECTS, type DialectName } from '../../runtime/dialects/dialect.ts';
import { type Analysis, analyse } from '../../runtime/fragments/analyse.ts';
import { keywordsOf } from '../../runtime/table/clauses.ts';
import { flattenClauses } from '../../runtime/table/flatten.ts';
import { dialectsOf, nameIn, STATEMENTS } from '../../runtime/table/table.ts';
import type { RunFile } from '../results.ts';
import type { CodeFacts, Place, StatementInfo } from './language.ts';

export function golfFacts(files: RunFile[], dialect: DialectName): CodeFacts | undefined {
  const sources = files.filter(({ name }) => name.endsWith(DIALECTS[dialect].extension));
  let analysis: Analysis;
  try {
    analysis = analyse(
      sources.map(({ name, content }) => ({ path: name, content })),
      { dialect },
    );
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
  const key = ({ file, line }: Place): string => `${file}:${line}`;
  const lastLines = new Map<string, number>();
  for (const statement of analysis.statements) {
    for (let line = statement.line; line <= statement.endLine; line++) {
      lastLines.set(key({ ...statement, line }), statement.endLine);
    }
  }
  const endOf = (place: Place): number => lastLines.get(key(place)) ?? place.line;
  const unused = new Set(analysis.unused.map((variable) => `${key(variable)}:${variable.name}`));
  return {
    ...analysis,
    free: analysis.free.map((variable) => ({
      ...variable,
      type: formattedType(variable.name, analysis) ?? variable.type,
    })),
    databases: [
      ...new Set([...analysis.databases, ...analysis.statements.flatMap(({ clauses }) => clauses['db-vendor'] ?? [])]),
    ],
    handlers: analysis.handlers.map((handler) => ({ ...handler, endLine: endOf(handler) })),
    variables: analysis.variables.map((variable) => ({
      ...variable,
      endLine: endOf(variable),
      isUnused: unused.has(`${key(variable)}:${variable.name}`),
    })),
  };
}

/** The type that a format demands of a variable, which only the compiler's last phase checks. */
function formattedType(name: string, { statements }: Analysis): string | undefined {
  for (const { clauses } of statements) {
    const [format, ...args] = clauses.subject?.[0]?.match(/(?:"(?:[^"\\]|\\.)*"|[^",])+/gs) ?? [];
    const conversion = format?.replaceAll('%%', '').match(/%[\d.]*[hl]*[a-z]/g)?.[
      args.findIndex((arg) => arg.trim() === name)
    ];
    if (conversion && !conversion.endsWith('s')) return /[feg]$/.test(conversion) ? 'double' : 'number';
  }
  return undefined;
}

export function golfStatements(dialect: DialectName): Map<string, StatementInfo> {
  const statements = new Map<string, StatementInfo>();
  for (const statement of STATEMENTS) {
    if (!dialectsOf(statement).includes(dialect) || statement.deprecatedIn?.includes(dialect)) continue;
    if (statement.isBlockPart && Object.keys(statement.clauses).length === 0) continue;
    const clauses = flattenClauses(statement.clauses)
      .filter(({ clause }) => clause.options.dialects?.includes(dialect) ?? true)
      .flatMap(({ key, clause }) => keywordsOf(key, clause, dialect).slice(0, 1));
    const otherForms = statements.get(statement.name)?.clauses ?? [];
    statements.set(statement.name, {
      title: nameIn(statement, dialect),
      clauses: [...new Set([...otherForms, ...clauses])],
    });
  }
  return statements;
}
