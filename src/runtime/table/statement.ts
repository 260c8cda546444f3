import type { DialectName } from '../dialects/dialect.ts';
import type { BuildOptions, Capability } from '../program.ts';
import type { Request } from '../request/request.ts';
import type { TypeName, ValueOf } from '../values/types.ts';
import type { Clause, ClauseKind, ClauseRules, Clauses, Given } from './clauses.ts';
import type { Emitter, LibraryFunction, Operands } from './emitter.ts';

type Runtime<Payload> = Payload extends TypeName ? ValueOf<Payload> : never;

type ArgumentOf<Kind extends ClauseKind, Payload> = {
  input: Runtime<Payload>;
  condition: boolean;
  toggle: boolean;
  output: boolean;
  flag: boolean;
  word: Payload;
  rest: string;
  list: Runtime<Payload>[];
  items: Payload extends Clauses ? Arguments<Payload>[] : never;
}[Kind];

type AlwaysBool = 'toggle' | 'output' | 'flag';

/** A statement's clauses, for `run`. An input that was left out is undefined. An output says whether it is wanted. */
export type Arguments<C extends Clauses> = {
  [Key in keyof C]: C[Key] extends Clause<infer Kind, infer Payload, infer Needed>
    ? ArgumentOf<Kind, Payload> | (Needed extends true ? never : Kind extends AlwaysBool ? never : undefined)
    : never;
};

/** What `run` gives back. An output that it leaves out keeps its value. */
export type Results<C extends Clauses> = {
  [Key in keyof C as C[Key]['kind'] extends 'output' | 'items' ? Key : never]?: C[Key]['payload'] extends Clauses
    ? Results<C[Key]['payload']>[]
    : Runtime<C[Key]['payload']>;
} & {
  /** Says what went wrong, for when a failing status stops the request. */
  problem?: string;
};

// biome-ignore lint/suspicious/noConfusingVoidType: a `run` with no outputs need not return anything
type Returned<C extends Clauses> = Results<C> | void;

export interface BlockShape {
  /** The statement that ends the block. */
  end: string;
  /** The statement that starts another part of it, as else-if does. */
  branch?: string;
  /** Whether break-loop and continue-loop apply to it. The code that it emits must be a JavaScript loop. */
  isLoop?: boolean;
  /** Variables made in the block stay visible after it. */
  sharesScope?: boolean;
  /** Process-scope variables made in the block stay visible after it. */
  exportsProcessScope?: boolean;
  cannotNest?: boolean;
  /** With this flag the statement has no block. */
  unless?: string;
  /** Conditional compilation: whether the block is part of the program at all. */
  isIncluded?(given: Given, options: BuildOptions): boolean;
}

/** Which function of the program a top-level block is. */
export type HandlerRole = 'handler' | 'before' | 'after';

/**
 * A statement, declared once. The parser, the checker, suggestions, highlighting, the types of a fragment's free
 * variables and clause coverage all derive from this.
 *
 * A statement with several forms is several declarations with one name: the first that fits the line is taken.
 */
export interface Statement<C extends Clauses = Clauses, Site = unknown> extends ClauseRules<keyof C & string> {
  name: string;
  /** Other spellings, such as `((`. */
  aliases?: readonly string[];
  /** The versions that have it; by default Gliimly, Golf and RimStone. */
  dialects?: readonly DialectName[];
  /** What a version calls it, where that is not `name`. */
  namesIn?: Partial<Record<DialectName, string>>;
  /** For an old statement: what the versions that lack it, or frown on it, use. */
  replacedBy?: string;
  /** The versions that accept it with a warning. */
  deprecatedIn?: readonly DialectName[];
  clauses: C;
  block?: BlockShape;
  /** It is a branch or the end of another statement's block, and emits nothing itself. */
  isBlockPart?: boolean;
  role?: HandlerRole;
  /** It may stand only inside a loop. */
  needsLoop?: boolean;
  /** It may stand only inside a block that this statement ends, such as `end-query`. */
  needsBlock?: string;
  /** It may stand outside any handler. */
  allowedAtTop?: boolean;
  needs?: Capability;
  /** The constants that go with it, without the dialect's prefix. */
  constants?: Record<string, number | string>;

  /** The usual way to implement a statement: a function from inputs to outputs. */
  run?(request: Request, args: Arguments<C>, site: Site): Returned<C> | Promise<Returned<C>>;
  /** `run` returns a promise. */
  waits?: boolean;
  /** Makes `run`'s third argument: state of one place in the program, kept for the life of the process. */
  site?(): Site;
  /** Rejects, with `emitter.fail`, what the clauses' rules cannot express. */
  validate?(emitter: Emitter, operands: Operands<C>): void;

  /** The other way, for control flow and for what must be fast: writes the statement's JavaScript. */
  emit?(emitter: Emitter, operands: Operands<C>): void;
  /** The functions that `emit` calls. */
  library?: Record<string, LibraryFunction>;
}

export function statement<const C extends Clauses, Site = undefined>(declaration: Statement<C, Site>): Statement {
  return declaration as unknown as Statement;
}

/** A statement that only ends a block, or starts another part of it. */
export function blockPart(name: string, more: Partial<Statement> = {}): Statement {
  return { name, clauses: {}, isBlockPart: true, ...more };
}

/**
 * A function in an expression. The names `$`, `$$`, `#` and `##` are written before their argument, and `[]` is a
 * subscript, chosen by the type of its first parameter.
 */
export interface ExpressionFunction {
  name: string;
  dialects?: readonly DialectName[];
  parameters: readonly TypeName[];
  result: TypeName;
  run: LibraryFunction;
}

export function expressionFunction<const Parameters extends readonly TypeName[], Result extends TypeName>(declaration: {
  name: string;
  dialects?: readonly DialectName[];
  parameters: Parameters;
  result: Result;
  run(...args: { [Index in keyof Parameters]: ValueOf<Parameters[Index]> }): ValueOf<Result>;
}): ExpressionFunction {
  return declaration as unknown as ExpressionFunction;
}

/** What a family of statements adds to the table. */
export type TableEntry = Statement | ExpressionFunction;
