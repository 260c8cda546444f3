import type { Pointer } from '../../c/machine/memory.ts';
import type { Int } from '../../values/int.ts';
import type { TypeName } from './value-types.ts';

export type ClauseKind =
  | 'input' // a C expression
  | 'output' // anything that C can assign to, or `define` and a name
  | 'variable' // both: read, and then assigned to
  | 'flag' // the keyword alone
  | 'toggle' // the keyword, with a condition that may be left out to mean true
  | 'word' // text that is known when the program is built
  | 'names' // words with commas between them, perhaps after `define`
  | 'list' // expressions with commas between them
  | 'pairs'; // a list of `name = value`

/**
 * A clause's keyword is its key in kebab-case. The clause keyed `subject` has none: it follows the statement's name.
 * `Argument` exists for TypeScript alone, and is what `run` gets.
 */
export interface Clause<Argument = unknown> {
  kind: ClauseKind;
  type?: TypeName;
  isRequired: boolean;
  keywords?: readonly string[];
  /** Text that is as long as this other clause says, if it is given, and may hold NULs. */
  sizedBy?: string;
  /** Text that the statement changes in place, by giving it as a result. */
  isEdited?: boolean;
  /** An output that is the length of this result. */
  lengthOf?: string;
  /** An output that is declared even without `define`. */
  alwaysDefines?: boolean;
  readonly argument?: Argument;
}

export type Clauses = Record<string, Clause>;

export type Arguments<C extends Clauses> = {
  [Key in keyof C]: C[Key] extends Clause<infer Argument> ? Argument : never;
};

export function optional<Argument>(clause: Clause<Argument>): Clause<Argument | undefined> {
  return { ...clause, isRequired: false };
}

export function named<Argument>(clause: Clause<Argument>, ...keywords: string[]): Clause<Argument> {
  return { ...clause, keywords };
}

export function input<Argument = Pointer>(type: TypeName): Clause<NoInfer<Argument>> {
  return { kind: 'input', type, isRequired: true };
}

export const text: Clause<string> = input<string>('text');
export const number: Clause<Int> = input<Int>('number');
export const optionalText = optional(text);
export const optionalNumber = optional(number);

export function sizedBy(key: string): Clause<string> {
  return { ...text, sizedBy: key };
}

export function edited(clause = text): Clause<string> {
  return { ...clause, isEdited: true };
}

/** Its argument says whether the program wants it. */
export function output(type: TypeName): Clause<boolean> {
  return { kind: 'output', type, isRequired: true };
}

export function optionalOutput(type: TypeName): Clause<boolean> {
  return { ...output(type), isRequired: false };
}

export function declared(type: TypeName): Clause<boolean> {
  return { ...output(type), alwaysDefines: true };
}

export const status = optionalOutput('number');

export function lengthOf(key: string): Clause<boolean> {
  return { ...status, lengthOf: key };
}

export const flag: Clause<boolean> = { kind: 'flag', isRequired: false };
/** A keyword that must be there, to tell this form of a statement from its others. */
export const keyword: Clause<boolean> = { kind: 'flag', isRequired: true };
export const toggle: Clause<boolean> = { kind: 'toggle', type: 'bool', isRequired: false };
export const word: Clause<string> = { kind: 'word', isRequired: true };
export const names: Clause<string[]> = { kind: 'names', isRequired: true };

export function list<Item>({ type }: Clause<Item>): Clause<Item[]> {
  return { kind: 'list', type, isRequired: true };
}

export const pairs: Clause<{ subject: string; value: string }[] | undefined> = {
  kind: 'pairs',
  type: 'text',
  isRequired: false,
};

export function keywordsOf(key: string, clause: Clause): readonly string[] {
  return (
    clause.keywords ?? (key === 'subject' ? [] : [key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)])
  );
}
