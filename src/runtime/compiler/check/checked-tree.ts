import type { ExpressionFunction, HandlerRole } from '../../table/statement.ts';
import type { TypeName } from '../../values/types.ts';
import type { Position } from '../errors.ts';
import type { Comparison, Constant, StatementNode } from '../parse/syntax-tree.ts';

export interface Variable {
  name: string;
  type: TypeName;
  /** Unique in the program, since names can be used again in other blocks. */
  id: number;
  position: Position;
  isProcessScope: boolean;
  isUsed: boolean;
  /** The line of the statement that ends its block. */
  scopeEndLine: number;
}

export type Typed = { type: TypeName } & (
  | { kind: 'constant'; value: Constant }
  | { kind: 'variable'; variable: Variable }
  | { kind: 'unary'; operator: string; operand: Typed }
  | { kind: 'binary'; operator: string; left: Typed; right: Typed }
  | { kind: 'byte'; string: Typed; index: Typed }
  | { kind: 'call'; fn: ExpressionFunction; args: Typed[] }
  | { kind: 'promotion'; operand: Typed }
  | Comparison<Typed>
);

/** Which field is set follows from the clause's kind in the table. */
export interface CheckedClause {
  source?: string;
  value?: Typed;
  variable?: Variable;
  /** The statement creates `variable`. */
  isNew?: boolean;
  word?: string;
  list?: Typed[];
  items?: CheckedClauses[];
}

export type CheckedClauses = Map<string, CheckedClause>;

export type CheckedNode = StatementNode<CheckedClauses>;

export interface CheckedHandler {
  role: HandlerRole;
  /** The request path, or the statement's name for a before- or after-handler. */
  path: string;
  isPublic: boolean;
  node: CheckedNode;
}

export interface CheckedProgram {
  handlers: CheckedHandler[];
  /** Every statement that is part of the program, branches and ends included, in order. */
  statements: CheckedNode[];
  variables: Variable[];
  warnings: string[];
}
