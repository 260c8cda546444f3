import type { ArithmeticOperator } from '../tree.ts';
import { BOOL, type CType, type IntegerType, type RealType } from '../types.ts';

/** JavaScript source, which binds at least as tightly as a call. */
export type Code = string;

const ON_64_BITS: Record<ArithmeticOperator, string> = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '%': 'remainder',
  '&': 'bitAnd',
  '|': 'bitOr',
  '^': 'bitXor',
  '<<': 'shiftLeft',
  '>>': 'shiftRight',
};

export function integerCode(value: bigint): Code {
  const digits = Number.isSafeInteger(Number(value)) ? String(value) : `${value}n`;
  return value < 0n ? `(${digits})` : digits;
}

export function realCode(value: number): Code {
  return Object.is(value, -0) ? '(-0)' : `(${value})`;
}

export function arithmeticCode(
  operator: ArithmeticOperator,
  left: Code,
  right: Code,
  type: IntegerType | RealType,
): Code {
  if (type.kind === 'real') return `${type.size === 4 ? 'Math.fround' : ''}(${left} ${operator} ${right})`;
  if (type.size === 8 && !type.signed && (operator === '/' || operator === '%')) {
    return `${ON_64_BITS[operator]}Unsigned(${left}, ${right})`;
  }
  if (type.size === 8) return `${type.signed ? '' : 'unsigned64'}(${ON_64_BITS[operator]}(${left}, ${right}))`;
  if (operator === '*') return narrowed(`Math.imul(${left}, ${right})`, type);
  if (operator === '/' || operator === '%') return narrowed(`(${left} ${operator} nonZero(${right}))`, type);
  return narrowed(`(${left} ${operator === '>>' && !type.signed ? '>>>' : operator} ${right})`, type);
}

/** Cuts a JavaScript number to a type of at most 32 bits. */
function narrowed(code: Code, { size, signed }: IntegerType): Code {
  if (size === 4) return signed ? `(${code} | 0)` : `(${code} >>> 0)`;
  const spare = 32 - size * 8;
  return signed ? `(${code} << ${spare} >> ${spare})` : `(${code} & ${2 ** (size * 8) - 1})`;
}

export function zeroOf(type: CType): Code {
  return type.kind === 'integer' || type.kind === 'real' ? '0' : 'NULL';
}

export function conversionCode(code: Code, from: CType, to: CType): Code {
  if (to === BOOL && from !== BOOL) return `(${code} !== ${zeroOf(from)} ? 1 : 0)`;
  if (to.kind === 'pointer') return from.kind === 'integer' ? `pointerAt(${code})` : code;
  if (to.kind === 'real') {
    const double = from.kind === 'integer' && from.size === 8 ? `Number(${code})` : code;
    return to.size === 4 ? `Math.fround(${double})` : double;
  }
  if (to.kind !== 'integer') return code;
  if (from.kind === 'pointer') return fromSigned64(`addressOf(${code})`, to);
  if (from.kind === 'real') {
    return to.size === 8 && !to.signed ? `truncateUnsigned(${code})` : fromSigned64(`truncate(${code})`, to);
  }
  if (from.kind !== 'integer' || holdsAll(to, from)) return code;
  if (to.size === 8) return `${to.signed ? 'signed64' : 'unsigned64'}(${code})`;
  return narrowed(from.size === 8 ? `low32(${code})` : code, to);
}

function fromSigned64(code: Code, to: IntegerType): Code {
  if (to.size < 8) return narrowed(`low32(${code})`, to);
  return to.signed ? code : `unsigned64(${code})`;
}

function holdsAll(wide: IntegerType, narrow: IntegerType): boolean {
  return wide.signed === narrow.signed ? wide.size >= narrow.size : wide.signed && wide.size > narrow.size;
}
