import type { Dialect } from '../dialects/dialect.ts';
import type { BuildOptions } from '../program.ts';
import type { Int } from '../values/int.ts';
import type { TypeName } from '../values/types.ts';
import type { Clause, ClauseKind, Clauses } from './clauses.ts';

/** JavaScript source. A program's own text enters it only through `Emitter.constant` and the operands below. */
export type Code = string;

/** The least and the most that a number can be. Both are safe integers, so it is no BigInt. */
export type Range = readonly [number, number];

/** An input, as a statement that emits its own code sees it. Use one of its forms, once; or `Emitter.hold` it. */
export interface Operand {
  readonly type: TypeName;
  /** The value. */
  readonly code: Code;
  /** For a string: its Latin-1 text, with no `Str` made on the way. */
  readonly text: Code;
  /** Set if it is a constant. A string is its Latin-1 text. */
  readonly constant?: string | Int | boolean;
  readonly range?: Range;
}

/** An output: a variable, already declared. */
export interface Target {
  readonly type: TypeName;
  /** Its name in the program. */
  readonly name: string;
  /** What to assign to, or read. */
  readonly code: Code;
  /** Whether this statement creates it. */
  readonly isNew: boolean;
}

type OperandOf<Kind extends ClauseKind, Payload> = {
  input: Operand;
  condition: Operand;
  toggle: Operand;
  output: Target;
  flag: boolean;
  word: Payload;
  rest: string;
  list: Operand[];
  items: Payload extends Clauses ? Operands<Payload>[] : never;
}[Kind];

/** A statement's clauses, for `emit`. One that was left out is undefined; a flag is false. */
export type Operands<C extends Clauses> = {
  [Key in keyof C]: C[Key] extends Clause<infer Kind, infer Payload, infer Needed>
    ? OperandOf<Kind, Payload> | (Needed extends true ? never : Kind extends 'flag' ? never : undefined)
    : never;
};

/** A later part of a block: a branch such as else-if, or its end. */
export interface BlockPart {
  readonly operands: Record<string, unknown>;
  /** Code that, evaluated first, makes an error name this part's line. */
  readonly markLine: Code;
  body(): void;
  fail(cause: string): never;
}

export type LibraryFunction = (...args: never[]) => unknown;

/**
 * What a statement writes its code with. In that code `request` is the `Request`, `output` its `Output`, and `depth`
 * the number of calls that led to this handler.
 */
export interface Emitter {
  readonly dialect: Dialect;
  readonly options: BuildOptions;
  readonly file: string;
  /** The last line, if the statement takes several. */
  readonly line: number;
  /** The request path of the handler that the statement is in. */
  readonly handlerPath: string;

  /** Adds a line of code. */
  write(code: Code): void;
  /** Prints constant bytes. Those that follow each other are joined into one write. */
  print(latin1: string): void;
  /** A call of a function that some statement lists in its `library`. */
  call(fn: LibraryFunction, ...args: Code[]): Code;
  /** Waits for a promise, which makes this handler and its callers `async`. */
  wait(promise: Code): Code;
  /** Text, a number, or any JSON data, as code. */
  constant(value: unknown): Code;
  /** Evaluates `code` here and now, and gives the name of a local that holds the result. */
  hold(code: Code): Code;
  /** A variable of this statement's own that lives as long as the process. */
  persistent(initial: Code): Code;
  /** Number arithmetic that wraps at 64 bits. */
  arithmetic(operator: '+' | '-' | '*' | '/' | '%', left: Operand, right: Operand): Operand;
  /** Wraps code that gives a value of `type`. */
  operand(type: TypeName, code: Code, range?: Range): Operand;
  /** A new string that holds the Latin-1 `text`. */
  newString(text: Code): Code;
  /** What a variable of `type` holds before anything is assigned to it. */
  emptyValue(type: TypeName): Code;
  /** Sets the status variable; without one, does what the dialect does about an unchecked failure. */
  setStatus(target: Target | undefined, status: Code, problem?: Code): void;
  /** Rejects the program, pointing at this statement. */
  fail(cause: string): never;

  /** The statements of this one's block, up to its first branch or its end. `bounded` holds all through them. */
  body(bounded?: { target: Target; range: Range }): void;
  /** Whether anything may assign to `target` while this statement's block runs. */
  bodyMayChange(target: Target): boolean;
  readonly branches: readonly BlockPart[];
  readonly end: BlockPart | undefined;

  /** Where the request keeps the parameter `name`. Dialects with strict parameters hold it to one `type`. */
  parameter(name: string, type: TypeName): Code;
  /** Fails unless the application has a handler for `path`. */
  requireHandler(path: string): void;
  callHandler(path: Operand): void;
}
