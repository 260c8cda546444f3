// The checked program: every expression has its type, and every conversion is explicit.

import type { Location } from './errors.ts';
import type { BitField, CType, FunctionType } from './types.ts';

export interface Variable {
  name: string;
  type: CType;
  at: Location;
  /** Lives as long as the process. */
  isStatic: boolean;
  /** Lives in a block of memory. Other variables are JavaScript's own. */
  isAddressed: boolean;
  isConst?: boolean;
  /** An array whose length is computed where it is declared. */
  isVariableLength?: boolean;
  /** How far a static variable is defined: by `extern` alone, with no value, or with one. */
  definition?: 'tentative' | 'initialized';
  /** The rest is for the analysis of fragments. A free variable is used, and never declared. */
  isFree?: boolean;
  reads: number;
  scopeEndLine?: number;
}

export interface FunctionSymbol {
  name: string;
  type: FunctionType;
  definition?: FunctionDefinition;
  /** Its address is taken, so a call through a pointer may reach it. */
  isAddressed?: boolean;
}

export interface FunctionDefinition {
  at: Location;
  parameters: Variable[];
  locals: Variable[];
  body: Statement;
  /** What it calls directly, and how else it may come to wait. */
  callees: Set<FunctionSymbol>;
  callsThroughPointer: boolean;
  callsForeignThatWaits: boolean;
  /** It stands for a line of the language around the C, which names that line in errors itself. */
  isWrapper?: boolean;
}

/** A call from C into the language around it, which is how Vely's statements run. */
export interface ForeignCall {
  /** JSON that the embedding language turns into a function when the program loads. */
  link: unknown;
  parameters: ForeignParameter[];
  /** The function takes the inputs in order, and returns an array: this value, then the outputs in order. */
  returns: CType;
  waits: boolean;
}

export interface ForeignParameter {
  /** Names the parameter in errors. */
  label: string;
  /** Absent for an input of any type, which is passed as to `printf`. */
  type?: CType;
  /** The argument is assigned to, unless the function gives `undefined` for it. */
  isOutput?: boolean;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>';
export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';

export type Expression = { type: CType; at: Location } & (
  | { kind: 'integer'; value: bigint }
  | { kind: 'real'; value: number }
  | { kind: 'null' }
  | { kind: 'string'; text: string }
  | { kind: 'variable'; variable: Variable }
  | { kind: 'function'; symbol: FunctionSymbol }
  | { kind: 'memory'; pointer: Expression; bits?: BitField }
  | { kind: 'address'; operand: Expression }
  | { kind: 'convert'; operand: Expression }
  | { kind: 'negate'; operand: Expression }
  | { kind: 'not'; operand: Expression }
  | { kind: 'arithmetic'; operator: ArithmeticOperator; left: Expression; right: Expression }
  | { kind: 'comparison'; operator: ComparisonOperator; left: Expression; right: Expression }
  | { kind: 'logical'; operator: '&&' | '||'; left: Expression; right: Expression }
  | { kind: 'step'; pointer: Expression; count: Expression; stride: number }
  | { kind: 'distance'; left: Expression; right: Expression; stride: number }
  | { kind: 'conditional'; condition: Expression; whenTrue: Expression; whenFalse: Expression }
  | { kind: 'sequence'; operands: Expression[] }
  | { kind: 'assign'; target: Expression; value: Expression }
  /** `x += y` and `x++`: `value` is made of the two `held` values, so that neither is evaluated twice. */
  | { kind: 'update'; target: Expression; operand: Expression; value: Expression; yieldsOld: boolean }
  | { kind: 'held'; which: 'old' | 'operand' }
  | { kind: 'call'; callee: Expression; args: Expression[] }
  | { kind: 'foreign'; call: ForeignCall; inputs: Expression[]; stores: Expression[] }
  /** Zeroes an aggregate, then makes the stores. */
  | { kind: 'initialize'; variable: Variable; stores: Expression[] }
  | { kind: 'allocate'; variable: Variable; size: Expression }
  | { kind: 'sizeOfBlock'; operand: Expression }
  | { kind: 'startArguments' }
  | { kind: 'nextArgument'; list: Expression }
);

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export type Statement = { at: Location } & (
  | { kind: 'expression'; expression: Expression }
  | { kind: 'block'; body: Statement[] }
  | { kind: 'if'; branches: { condition: Expression; body: Statement }[]; otherwise?: Statement }
  | { kind: 'loop'; condition?: Expression; step?: Expression; body: Statement; testsFirst: boolean }
  | { kind: 'switch'; value: Expression; body: Statement[] }
  /** `default` has no value. */
  | { kind: 'case'; value?: bigint }
  | { kind: 'label'; name: string }
  | { kind: 'goto'; name: string }
  | { kind: 'break' }
  | { kind: 'continue' }
  | { kind: 'return'; value?: Expression }
);

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

/** What the files of one program share. */
export class Program {
  readonly functions: FunctionSymbol[] = [];
  readonly statics: Variable[] = [];
  /** These give static variables their values, in order, when the program loads. */
  readonly initializers: Expression[] = [];
  readonly externalFunctions = new Map<string, FunctionSymbol>();
  readonly externalVariables = new Map<string, Variable>();
}
