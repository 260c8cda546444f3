import type { Dialect } from '../../dialects/dialect.ts';
import { keywordsOf } from '../../table/clauses.ts';
import { flattenClauses } from '../../table/flatten.ts';
import type { Statement } from '../../table/statement.ts';
import { vocabularyOf } from '../../table/table.ts';
import { CompileError } from '../errors.ts';
import type { Piece } from '../lex/lex.ts';
import { Scanner } from '../lex/scanner.ts';
import { messages } from '../messages.ts';
import { clauseOfOtherVersion, statementOfOtherVersion } from '../other-versions.ts';
import { ClauseParser } from './clauses.ts';
import type { ParsedClauses, StatementNode } from './syntax-tree.ts';

const STATEMENT_NAME = /[A-Za-z_][\w-]*|\(\(|\)\)|%%|[{}]/y;

/** One statement, without its block. */
export function parseStatement(piece: Piece, dialect: Dialect): StatementNode {
  const { statements } = vocabularyOf(dialect);
  const { position } = piece;
  if (!(piece instanceof Scanner)) {
    const [definition] = statements.get('@') as Statement[];
    const clauses = new Map([['subject', { position, word: piece.text }]]);
    return { definition, name: '@', position, lastLine: position.line, clauses, body: [], branches: [] };
  }
  const name = piece.take(STATEMENT_NAME) ?? piece.fail(messages.notAStatement());
  const forms = statements.get(name);
  if (!forms) {
    piece.fail(statementOfOtherVersion(name, dialect) ?? messages.unknownStatement(name, statements.keys()), position);
  }
  const { definition, clauses } = firstFittingForm(piece, name, forms as Statement[], dialect);
  return { definition, name, position, lastLine: piece.lastLine, clauses, body: [], branches: [] };
}

function firstFittingForm(
  scanner: Scanner,
  name: string,
  forms: Statement[],
  dialect: Dialect,
): { definition: Statement; clauses: ParsedClauses } {
  const start = scanner.at;
  let furthest: { at: number; error: CompileError } | undefined;
  for (const definition of forms) {
    scanner.at = start;
    try {
      const parser = new ClauseParser(scanner, dialect, name);
      const clauses = parser.parse(definition.clauses);
      if (scanner.peek() !== '') scanner.fail(describeLeftover(scanner, name, forms, dialect));
      parser.verify(clauses, definition.clauses, definition);
      return { definition, clauses };
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      if (!furthest || scanner.at > furthest.at) furthest = { at: scanner.at, error };
    }
  }
  throw furthest?.error;
}

function describeLeftover(scanner: Scanner, name: string, forms: Statement[], dialect: Dialect): string {
  if (scanner.peek() === ';') return messages.semicolon();
  const word = scanner.lookAtKeyword();
  const keywords = forms
    .flatMap(({ clauses }) => flattenClauses(clauses))
    .flatMap(({ key, clause }) => keywordsOf(key, clause, dialect.name));
  if (word === undefined || keywords.includes(word)) return messages.unexpected(word ?? scanner.look(/\S+/y) ?? '');
  return clauseOfOtherVersion(forms[0].name, word, dialect) ?? messages.unknownClause(name, word, keywords);
}
