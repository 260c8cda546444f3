import type { Token } from '../../c/preprocess/lexer.ts';
import type { Capability } from '../../program.ts';
import type { Request } from '../../request/request.ts';
import type { ClauseRules } from '../../table/clauses.ts';
import type { Writer } from '../source/writer.ts';
import type { Arguments, Clauses } from './clauses.ts';

/** One clause as a program wrote it. */
export interface GivenClause {
  /** One for each expression or name; a pair gives two. */
  values: Token[][];
  defines?: boolean;
}

/** A flag that is there. */
export const GIVEN_FLAG: GivenClause = { values: [] };

export type Given = Partial<Record<string, GivenClause>>;

/**
 * The values of outputs, by key; one that is left out keeps its value. `holds` is the truth of a statement that is
 * used as a condition.
 */
export type Results<C extends Clauses = Clauses> = { [Key in keyof C]?: unknown } & { holds?: boolean };

// biome-ignore lint/suspicious/noConfusingVoidType: a `run` with no outputs need not return anything
type Returned<C extends Clauses> = Results<C> | void;

/** A Vely statement, declared once. One with several forms is several declarations with one name. */
export interface VelyStatement<C extends Clauses = Clauses, Site = unknown> extends ClauseRules<keyof C & string> {
  name: string;
  aliases?: readonly string[];
  clauses: C;
  /** The subject is a printf format with its arguments, and may follow other clauses. */
  hasFormat?: boolean;
  /** Only releases before 18.4.0 have it. */
  isOld?: boolean;
  needs?: Capability;

  run?(request: Request, args: Arguments<C>, site: Site): Returned<C> | Promise<Returned<C>>;
  /** `run` may return a promise. */
  waits?: boolean;
  /** Makes `run`'s third argument: state of one place in the program, kept for the life of the process. */
  site?(): Site;

  /** Writes the statement's C, where that is more than one call of `run`. */
  lower?(writer: Writer, given: Given): void;
  /** What `lower` calls. These are not statements that a program can write. */
  steps?: readonly VelyStatement[];
}

export function statement<const C extends Clauses, Site = undefined>(
  declaration: VelyStatement<C, Site>,
): VelyStatement {
  return declaration as unknown as VelyStatement;
}

/** The statement that ends the block of `opener`. */
export function blockEnd(name: string, opener: string, more: Partial<VelyStatement> = {}): VelyStatement {
  return { name, clauses: {}, lower: (writer) => writer.close(opener), ...more };
}
