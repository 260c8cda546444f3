import type { Statement } from '../../table/statement.ts';
import type { Int } from '../../values/int.ts';
import type { ScalarType } from '../../values/types.ts';
import type { Position } from '../errors.ts';

export type Constant = string | Int | boolean;

export const COMPARATORS = [
  'equal',
  'not-equal',
  'lesser-than',
  'lesser-equal',
  'greater-than',
  'greater-equal',
  'contain',
  'not-contain',
  'every',
  'not-every',
] as const;

export type Comparator = (typeof COMPARATORS)[number];

export interface Comparison<Operand> {
  kind: 'comparison';
  comparator: Comparator;
  left: Operand;
  right: Operand;
  ignoresCase: boolean;
  length?: Operand;
  margin?: Operand;
}

export type Expression = { position: Position } & (
  | { kind: 'constant'; type: ScalarType; value: Constant }
  | { kind: 'name'; name: string }
  | { kind: 'unary'; operator: string; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'subscript'; container: Expression; index: Expression }
  | { kind: 'call'; name: string; args: Expression[] }
  | Comparison<Expression>
);

/** A clause as it was written. Which field is set follows from its kind in the table. */
export interface ParsedClause {
  position: Position;
  /** What follows the keyword, as it was written. */
  source?: string;
  expression?: Expression;
  /** A variable's name, a bare word, or the rest of the line. */
  word?: string;
  list?: Expression[];
  items?: ParsedClauses[];
}

/** By their keys in the table. */
export type ParsedClauses = Map<string, ParsedClause>;

/** A statement, with its block if it has one. `Clauses` is what a phase knows of its clauses. */
export interface StatementNode<Clauses = ParsedClauses> {
  definition: Statement;
  /** As it was spelt. */
  name: string;
  position: Position;
  /** Later than `position.line` if the statement is continued. */
  lastLine: number;
  clauses: Clauses;
  body: StatementNode<Clauses>[];
  /** Each has its own body. */
  branches: StatementNode<Clauses>[];
  end?: StatementNode<Clauses>;
}
