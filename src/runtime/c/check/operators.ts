import { fail, type Location } from '../errors.ts';
import type { ArithmeticOperator, ComparisonOperator, Expression } from '../tree.ts';
import {
  ANY_POINTER,
  type CType,
  describe,
  INT,
  isArithmetic,
  LONG,
  type Member,
  type PointerType,
  pointerTo,
  VOID,
} from '../types.ts';
import {
  foldArithmetic,
  foldComparison,
  integerConstant,
  isComparison,
  realConstant,
  truthConstant,
  truthOf,
} from './constants.ts';
import {
  addressOf,
  assignable,
  commonType,
  conditionOf,
  convert,
  isNullConstant,
  operandOf,
  promoted,
  requireSize,
} from './conversions.ts';

export function binary(operator: string, leftOperand: Expression, rightOperand: Expression): Expression {
  if (operator === '&&' || operator === '||') return logical(operator, leftOperand, rightOperand);
  const [left, right] = [operandOf(leftOperand), operandOf(rightOperand)];
  const result = isComparison(operator)
    ? comparison(operator, left, right)
    : (arithmetic(operator as ArithmeticOperator, left, right) ?? pointerArithmetic(operator, left, right));
  return result ?? fail(left.at, `"${operator}" cannot take ${describe(left.type)} and ${describe(right.type)}`);
}

function logical(operator: '&&' | '||', left: Expression, right: Expression): Expression {
  const [leftTruth, rightTruth] = [truthOf(left), truthOf(right)];
  if (leftTruth === (operator === '||')) return truthConstant(leftTruth, left.at);
  if (leftTruth !== undefined && rightTruth !== undefined) return truthConstant(rightTruth, left.at);
  return { kind: 'logical', operator, left: conditionOf(left), right: conditionOf(right), type: INT, at: left.at };
}

function arithmetic(operator: ArithmeticOperator, first: Expression, second: Expression): Expression | undefined {
  if (!isArithmetic(first.type) || !isArithmetic(second.type)) return undefined;
  const common = commonType(first.type, second.type);
  if (common.kind === 'real' && !'+-*/'.includes(operator)) return undefined;
  const isShift = operator === '<<' || operator === '>>';
  const type = isShift ? promoted(first.type) : common;
  const [left, right] = [convert(first, type), convert(second, isShift ? INT : type)];
  return foldArithmetic(operator, left, right) ?? { kind: 'arithmetic', operator, left, right, type, at: left.at };
}

function pointerArithmetic(operator: string, left: Expression, right: Expression): Expression | undefined {
  if (operator === '+' && left.type.kind === 'integer' && right.type.kind === 'pointer') {
    return pointerArithmetic(operator, right, left);
  }
  if (left.type.kind !== 'pointer' || (operator !== '+' && operator !== '-')) return undefined;
  const { type, at } = left;
  const stride = type.target.kind === 'void' ? 1 : requireSize(type.target, at);
  if (right.type.kind === 'pointer' && operator === '-')
    return { kind: 'distance', left, right, stride, type: LONG, at };
  if (right.type.kind !== 'integer') return undefined;
  const count = right.type.size === 8 ? convert(right, LONG) : right;
  return { kind: 'step', pointer: left, count, stride: operator === '+' ? stride : -stride, type, at };
}

function comparison(operator: ComparisonOperator, first: Expression, second: Expression): Expression | undefined {
  const type = sharedType(first, second);
  if (!type) return undefined;
  const [left, right] = [convert(first, type), convert(second, type)];
  return foldComparison(operator, left, right) ?? { kind: 'comparison', operator, left, right, type: INT, at: left.at };
}

/** The scalar type in which two operands meet, if there is one. */
function sharedType(left: Expression, right: Expression): CType | undefined {
  if (isArithmetic(left.type) && isArithmetic(right.type)) return commonType(left.type, right.type);
  if (left.type.kind === 'pointer' && isNullConstant(right)) return left.type;
  if (right.type.kind === 'pointer' && isNullConstant(left)) return right.type;
  if (left.type.kind !== 'pointer' || right.type.kind !== 'pointer') return undefined;
  return right.type.target.kind === 'void' ? ANY_POINTER : left.type;
}

export function conditional(test: Expression, first: Expression, second: Expression): Expression {
  const condition = conditionOf(test);
  const [one, other] = [operandOf(first), operandOf(second)];
  const isVoid = one.type.kind === 'void' || other.type.kind === 'void';
  const type = isVoid ? VOID : (sharedType(one, other) ?? (one.type === other.type ? one.type : undefined));
  if (!type) fail(test.at, `the branches of "?" have unlike types, ${describe(one.type)} and ${describe(other.type)}`);
  const [whenTrue, whenFalse] = [convert(one, type), convert(other, type)];
  const truth = truthOf(condition);
  if (truth !== undefined) return truth ? whenTrue : whenFalse;
  return { kind: 'conditional', condition, whenTrue, whenFalse, type, at: test.at };
}

export function unary(operator: string, expression: Expression, at: Location): Expression {
  if (operator === '*') return dereference(expression);
  if (operator === '&') {
    const isObject = ['variable', 'function', 'memory', 'string', 'initialize'].includes(expression.kind);
    if (!isObject || (expression.kind === 'memory' && expression.bits)) fail(at, 'this expression has no address');
    return addressOf(expression);
  }
  if (operator === '!') {
    const truth = truthOf(expression);
    return truth === undefined
      ? { kind: 'not', operand: conditionOf(expression), type: INT, at }
      : truthConstant(!truth, at);
  }
  const operand = operandOf(expression);
  const { type } = operand;
  if (type.kind === 'integer') {
    if (operator === '~') return binary('^', operand, integerConstant(-1, promoted(type), at));
    return binary(operator, integerConstant(0, INT, at), operand);
  }
  if (type.kind !== 'real' || operator === '~') fail(at, `"${operator}" cannot take ${describe(type)}`);
  if (operator === '+') return operand;
  return operand.kind === 'real' ? realConstant(-operand.value, type, at) : { kind: 'negate', operand, type, at };
}

export function dereference(expression: Expression): Expression {
  const pointer = operandOf(expression);
  if (pointer.type.kind !== 'pointer')
    fail(pointer.at, `expected a pointer or array, but found ${describe(pointer.type)}`);
  return { kind: 'memory', pointer, type: pointer.type.target, at: pointer.at };
}

export function member(record: Expression, name: string): Expression {
  const { type, at } = record;
  if (type.kind === 'pointer') fail(at, `a member of ${describe(type)} is reached with "->${name}"`);
  if (type.kind !== 'record') fail(at, `${describe(type)} has no members`);
  return partOf(record, type.layout?.members.get(name) ?? fail(at, `${type.name} has no member "${name}"`));
}

/** The part of an aggregate that lies at a fixed offset. */
export function partOf(whole: Expression, { type, offset, bits }: Member): Expression {
  const { at } = whole;
  const count = integerConstant(offset, LONG, at);
  const pointerType: PointerType = pointerTo(type);
  const pointer: Expression = { kind: 'step', pointer: addressOf(whole), count, stride: 1, type: pointerType, at };
  return { kind: 'memory', pointer, bits, type, at };
}

function checkTarget(target: Expression): void {
  if (target.kind === 'variable' && target.variable.isConst) fail(target.at, `"${target.variable.name}" is const`);
  if (target.type.kind === 'array') fail(target.at, 'an array cannot be assigned to');
  if (target.kind !== 'variable' && target.kind !== 'memory') fail(target.at, 'this expression cannot be assigned to');
  requireSize(target.type, target.at);
}

export function assign(target: Expression, value: Expression, what = 'the assignment'): Expression {
  checkTarget(target);
  if (target.kind === 'variable') target.variable.reads--;
  return { kind: 'assign', target, value: assignable(value, target.type, what), type: target.type, at: target.at };
}

export function update(operator: string, target: Expression, right: Expression, yieldsOld = false): Expression {
  checkTarget(target);
  const { type, at } = target;
  const operand = operandOf(right);
  const old = convert({ kind: 'held', which: 'old', type, at }, operandOf(target).type);
  const held: Expression =
    operand.kind === 'integer' ? operand : { kind: 'held', which: 'operand', type: operand.type, at };
  const value = assignable(binary(operator, old, held), type, `"${operator}="`);
  return { kind: 'update', target, operand, value, yieldsOld, type, at };
}
