// Sizes, alignments and signedness are those of gcc on x86-64 Linux.

export interface IntegerType {
  kind: 'integer';
  name: string;
  size: 1 | 2 | 4 | 8;
  signed: boolean;
}

export interface RealType {
  kind: 'real';
  name: string;
  size: 4 | 8;
}

export interface PointerType {
  kind: 'pointer';
  target: CType;
}

export interface ArrayType {
  kind: 'array';
  element: CType;
  /** Absent until an initializer gives it, and for an array whose length is computed at run time. */
  length?: number;
}

export interface BitField {
  shift: number;
  width: number;
}

export interface Member {
  type: CType;
  offset: number;
  bits?: BitField;
}

export interface RecordType {
  kind: 'record';
  name: string;
  isUnion: boolean;
  /** Absent while the type is only declared. */
  layout?: RecordLayout;
}

export interface RecordLayout {
  /** In order. An anonymous struct or union has no name. */
  fields: (Member & { name?: string })[];
  /** By name, with the members of anonymous fields. */
  members: Map<string, Member>;
  size: number;
  alignment: number;
}

export interface FunctionType {
  kind: 'function';
  returns: CType;
  /** Absent for `f()`, which says nothing of the parameters. */
  parameters?: CType[];
  variadic: boolean;
}

export type CType = { kind: 'void' } | IntegerType | RealType | PointerType | ArrayType | RecordType | FunctionType;

function integer(name: string, size: IntegerType['size'], signed: boolean): IntegerType {
  return { kind: 'integer', name, size, signed };
}

export const VOID: CType = { kind: 'void' };
export const BOOL = integer('bool', 1, false);
export const CHAR = integer('char', 1, true);
export const UNSIGNED_CHAR = integer('unsigned char', 1, false);
export const SHORT = integer('short', 2, true);
export const UNSIGNED_SHORT = integer('unsigned short', 2, false);
export const INT = integer('int', 4, true);
export const UNSIGNED_INT = integer('unsigned int', 4, false);
export const LONG = integer('long', 8, true);
export const UNSIGNED_LONG = integer('unsigned long', 8, false);
export const FLOAT: RealType = { kind: 'real', name: 'float', size: 4 };
export const DOUBLE: RealType = { kind: 'real', name: 'double', size: 8 };
export const STRING = pointerTo(CHAR);
export const ANY_POINTER = pointerTo(VOID);

export function pointerTo(target: CType): PointerType {
  return { kind: 'pointer', target };
}

export function isArithmetic(type: CType): type is IntegerType | RealType {
  return type.kind === 'integer' || type.kind === 'real';
}

export function isScalar(type: CType): boolean {
  return isArithmetic(type) || type.kind === 'pointer';
}

export function isAggregate(type: CType): type is ArrayType | RecordType {
  return type.kind === 'array' || type.kind === 'record';
}

/** In bytes, or undefined for a type that is incomplete. */
export function sizeOf(type: CType): number | undefined {
  if (isArithmetic(type)) return type.size;
  if (type.kind === 'pointer') return 8;
  if (type.kind === 'record') return type.layout?.size;
  if (type.kind !== 'array' || type.length === undefined) return undefined;
  return type.length * (sizeOf(type.element) ?? 0);
}

export function alignmentOf(type: CType): number {
  if (type.kind === 'array') return alignmentOf(type.element);
  return (type.kind === 'record' ? type.layout?.alignment : sizeOf(type)) ?? 1;
}

export function describe(type: CType): string {
  switch (type.kind) {
    case 'void':
    case 'function':
      return type.kind;
    case 'pointer':
      return `${describe(type.target)}${type.target.kind === 'pointer' ? '' : ' '}*`;
    case 'array':
      return `${describe(type.element)}[${type.length ?? ''}]`;
    default:
      return type.name;
  }
}

/** Equal for types whose values are held alike, so that one may stand for the other across files and casts. */
export function shapeOf(type: CType): string {
  if (type.kind === 'integer') return `${type.signed ? 'I' : 'U'}${type.size * 8}`;
  if (type.kind === 'real') return `F${type.size * 8}`;
  return type.kind === 'pointer' ? 'Pointer' : type.kind;
}

export function signatureOf(returns: CType, parameters: readonly CType[]): string {
  return `${shapeOf(returns)}(${parameters.map(shapeOf).join()})`;
}
