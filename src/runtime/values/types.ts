import type { Int } from './int.ts';
import type { Str } from './str.ts';

/** The JavaScript value behind each Golf type. The module that implements a handle adds its own line to this. */
export interface ValueTypes {
  string: Str;
  number: Int;
  bool: boolean;
  double: number;
}

export const SCALAR_TYPES = ['string', 'number', 'bool', 'double'] as const;

export const HANDLE_TYPES = [
  'string-array',
  'number-array',
  'bool-array',
  'double-array',
  'hash',
  'tree',
  'tree-cursor',
  'fifo',
  'lifo',
  'list',
  'message',
  'split-string',
  'json',
  'xml',
  'file',
  'dir',
  'service',
] as const;

export type ScalarType = (typeof SCALAR_TYPES)[number];
export type HandleType = (typeof HANDLE_TYPES)[number];
export type TypeName = ScalarType | HandleType;

/** A container or an open resource. It names its type, because parameters are checked when they are read. */
export interface Handle {
  readonly type: HandleType;
}

export type Value = Str | Int | boolean | Handle;

export type ValueOf<T extends TypeName> = T extends keyof ValueTypes ? ValueTypes[T] : Handle;

export function isScalar(type: TypeName): type is ScalarType {
  return (SCALAR_TYPES as readonly string[]).includes(type);
}
