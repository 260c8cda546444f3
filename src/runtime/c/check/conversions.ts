import { fail, type Location } from '../errors.ts';
import type { Expression } from '../tree.ts';
import {
  BOOL,
  type CType,
  DOUBLE,
  describe,
  FLOAT,
  INT,
  type IntegerType,
  isArithmetic,
  isScalar,
  pointerTo,
  type RealType,
  sizeOf,
} from '../types.ts';
import { foldConversion } from './constants.ts';

/** The address of an object or function, as a pointer to `target`. */
export function addressOf(operand: Expression, target = operand.type): Expression {
  if (operand.kind === 'variable') operand.variable.isAddressed = true;
  if (operand.kind === 'function') operand.symbol.isAddressed = true;
  const type = pointerTo(target);
  return operand.kind === 'memory' ? retype(operand.pointer, type) : { kind: 'address', operand, type, at: operand.at };
}

/** An expression as an operand: an array or function gives its address, and a narrow bit-field an int. */
export function operandOf(expression: Expression): Expression {
  const { type } = expression;
  if (type.kind === 'array') return addressOf(expression, type.element);
  if (type.kind === 'function') return addressOf(expression);
  const isNarrowField = expression.kind === 'memory' && expression.bits && expression.bits.width < 32;
  return isNarrowField ? convert(expression, INT) : expression;
}

/** An operand that is tested for truth. */
export function conditionOf(expression: Expression): Expression {
  const operand = operandOf(expression);
  return isScalar(operand.type)
    ? operand
    : fail(operand.at, `a value of type ${describe(operand.type)} is no condition`);
}

export function convert(operand: Expression, type: CType): Expression {
  return operand.type === type ? operand : (foldConversion(operand, type) ?? retype(operand, type));
}

function retype(operand: Expression, type: CType): Expression {
  if (type.kind === 'pointer' && ['null', 'step', 'address'].includes(operand.kind)) return { ...operand, type };
  return { kind: 'convert', operand, type, at: operand.at };
}

export function cast(expression: Expression, type: CType): Expression {
  const operand = operandOf(expression);
  const kinds = [operand.type.kind, type.kind];
  const isAllowed = isScalar(type) && isScalar(operand.type) && !(kinds.includes('real') && kinds.includes('pointer'));
  if (!isAllowed && type.kind !== 'void' && type !== operand.type) {
    fail(operand.at, `${describe(operand.type)} cannot be cast to ${describe(type)}`);
  }
  return foldConversion(operand, type) ?? retype(operand, type);
}

export function isNullConstant(expression: Expression): boolean {
  return expression.kind === 'null' || (expression.kind === 'integer' && expression.value === 0n);
}

/** Converts as assignment does. `what` names the receiver in the error. */
export function assignable(expression: Expression, type: CType, what: string): Expression {
  const operand = operandOf(expression);
  if (!accepts(type, operand)) fail(operand.at, `${what} needs ${describe(type)}, but has ${describe(operand.type)}`);
  return type.kind === 'record' ? operand : convert(operand, type);
}

function accepts(type: CType, operand: Expression): boolean {
  const from = operand.type;
  if (isArithmetic(type)) return isArithmetic(from) || (type === BOOL && from.kind === 'pointer');
  if (type.kind !== 'pointer') return type.kind === 'record' && areAlike(type, from);
  if (from.kind !== 'pointer') return isNullConstant(operand);
  return type.target.kind === 'void' || from.target.kind === 'void' || areAlike(type.target, from.target);
}

/** Looser than C's compatibility: signedness does not count, and each file has its own copy of a header's structs. */
export function areAlike(one: CType, other: CType): boolean {
  if (one.kind === 'pointer' && other.kind === 'pointer') return areAlike(one.target, other.target);
  if (one.kind === 'array' && other.kind === 'array') return areAlike(one.element, other.element);
  if (one.kind === 'record' && other.kind === 'record') return one.name === other.name;
  return one.kind === other.kind && sizeOf(one) === sizeOf(other);
}

export function promoted<Type extends IntegerType | RealType>(type: Type): Type | IntegerType {
  return type.size < 4 ? INT : type;
}

/** C's usual arithmetic conversions. */
export function commonType(left: IntegerType | RealType, right: IntegerType | RealType): IntegerType | RealType {
  if (left.kind === 'real' || right.kind === 'real') return left === DOUBLE || right === DOUBLE ? DOUBLE : FLOAT;
  const [one, other] = [promoted(left), promoted(right)];
  if (one.size !== other.size) return one.size > other.size ? one : other;
  return one.signed ? other : one;
}

/** An argument that has no declared parameter. */
export function defaultArgument(expression: Expression): Expression {
  const operand = operandOf(expression);
  if (operand.type.kind === 'void') fail(operand.at, 'this argument has no value');
  if (!isArithmetic(operand.type)) return operand;
  return convert(operand, operand.type.kind === 'real' ? DOUBLE : promoted(operand.type));
}

export function requireSize(type: CType, at: Location): number {
  return sizeOf(type) ?? fail(at, `the size of ${describe(type)} is not known`);
}
