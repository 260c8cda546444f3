// Operations on constants are done as the tree is built, which is how array lengths, case labels and #if get values.

import type { Location } from '../errors.ts';
import type { ArithmeticOperator, ComparisonOperator, Expression } from '../tree.ts';
import { BOOL, type CType, INT, type IntegerType, type RealType } from '../types.ts';

export function wrap(value: bigint, type: IntegerType): bigint {
  if (type === BOOL) return value === 0n ? 0n : 1n;
  return type.signed ? BigInt.asIntN(type.size * 8, value) : BigInt.asUintN(type.size * 8, value);
}

export function integerConstant(value: bigint | number, type: IntegerType, at: Location): Expression {
  return { kind: 'integer', value: wrap(BigInt(value), type), type, at };
}

export function realConstant(value: number, type: RealType, at: Location): Expression {
  return { kind: 'real', value: type.size === 4 ? Math.fround(value) : value, type, at };
}

export function truthConstant(value: boolean, at: Location): Expression {
  return integerConstant(value ? 1 : 0, INT, at);
}

/** Whether a constant is true; undefined for any other expression. */
export function truthOf(expression: Expression): boolean | undefined {
  return expression.kind === 'integer' || expression.kind === 'real' ? Number(expression.value) !== 0 : undefined;
}

export function foldConversion(operand: Expression, type: CType): Expression | undefined {
  if (operand.kind !== 'integer' && operand.kind !== 'real') return undefined;
  const { value, at } = operand;
  if (type.kind === 'real') return realConstant(Number(value), type, at);
  if (type.kind === 'pointer') return value === 0n ? { kind: 'null', type, at } : undefined;
  if (type.kind !== 'integer') return undefined;
  if (type === BOOL) return integerConstant(truthOf(operand) ? 1 : 0, BOOL, at);
  if (typeof value === 'bigint') return integerConstant(value, type, at);
  return Number.isFinite(value) ? integerConstant(Math.trunc(value), type, at) : undefined;
}

const ON_INTEGERS: Record<ArithmeticOperator, (left: bigint, right: bigint) => bigint | undefined> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => (right === 0n ? undefined : left / right),
  '%': (left, right) => (right === 0n ? undefined : left % right),
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
  '<<': (left, right) => (right >= 0n && right < 64n ? left << right : undefined),
  '>>': (left, right) => (right >= 0n && right < 64n ? left >> right : undefined),
};

const ON_REALS: Partial<Record<ArithmeticOperator, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
};

export function foldArithmetic(
  operator: ArithmeticOperator,
  left: Expression,
  right: Expression,
): Expression | undefined {
  if (left.kind === 'integer' && right.kind === 'integer') {
    const value = ON_INTEGERS[operator](left.value, right.value);
    return value === undefined ? undefined : integerConstant(value, left.type as IntegerType, left.at);
  }
  if (left.kind !== 'real' || right.kind !== 'real') return undefined;
  const value = ON_REALS[operator]?.(left.value, right.value);
  return value === undefined ? undefined : realConstant(value, left.type as RealType, left.at);
}

const COMPARISONS: Record<ComparisonOperator, (left: bigint, right: bigint) => boolean> = {
  '==': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
};

export function isComparison(operator: string): operator is ComparisonOperator {
  return Object.hasOwn(COMPARISONS, operator);
}

export function foldComparison(
  operator: ComparisonOperator,
  left: Expression,
  right: Expression,
): Expression | undefined {
  if (left.kind !== 'integer' || right.kind !== 'integer') return undefined;
  return truthConstant(COMPARISONS[operator](left.value, right.value), left.at);
}
