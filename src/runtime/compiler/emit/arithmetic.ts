import type { Code, Operand, Range } from '../../table/emitter.ts';
import {
  add,
  bitAnd,
  bitOr,
  bitXor,
  divide,
  type Int,
  multiply,
  remainder,
  remainderOfProduct,
  subtract,
} from '../../values/int.ts';
import { constantCode, type ModuleScope } from './module-scope.ts';

const OPERATIONS: Record<string, (a: Int, b: Int) => Int> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': divide,
  '%': remainder,
  '&': bitAnd,
  '|': bitOr,
  '^': bitXor,
};

const SAFE = Number.MAX_SAFE_INTEGER;
const INT32_MAX = 0x7fffffff;

export function numberOperand(code: Code, range?: Range): Operand {
  return { type: 'number', code, text: code, range };
}

export function numberConstant(value: Int): Operand {
  return {
    ...numberOperand(constantCode(value), typeof value === 'number' ? [value, value] : undefined),
    constant: value,
  };
}

/** The range of a sum, difference or product, if it is sure to be safe. */
function safeRange(operator: string, left: Range | undefined, right: Range | undefined): Range | undefined {
  if (!left || !right || !'+-*'.includes(operator)) return undefined;
  const ends = left.flatMap((a) => right.map((b) => (operator === '+' ? a + b : operator === '-' ? a - b : a * b)));
  return ends.every(Number.isSafeInteger) ? [Math.min(...ends), Math.max(...ends)] : undefined;
}

/** A remainder is smaller than its divisor, and within 32 bits V8 can keep it in a register. */
function remainderOperand(code: Code, divisor: Operand): Operand {
  if (!divisor.range) return numberOperand(code);
  const bound = Math.max(1, ...divisor.range.map(Math.abs)) - 1;
  return numberOperand(bound <= INT32_MAX ? `(${code} | 0)` : code, [-bound, bound]);
}

function isSmallPowerOfTwo(value: Operand['constant']): value is number {
  return typeof value === 'number' && value > 0 && value <= INT32_MAX && (value & (value - 1)) === 0;
}

/** Adding 0 turns the -0 of a product into 0. */
function plain(operator: string, a: Code, b: Code): Code {
  return `${a} ${operator} ${b}${operator === '*' ? ' + 0' : ''}`;
}

/** JavaScript's own operation on two numbers, and the tests under which it is Golf's too. */
function commonCase(operator: string, a: Code, b: Code, right: Operand, temporary: () => Code): [Code, ...Code[]] {
  if (operator === '%' && isSmallPowerOfTwo(right.constant)) return [`${a} & ${right.constant - 1}`, `${a} >= 0`];
  if (operator === '%' || operator === '/') {
    return [`${plain(operator, a, b)} | 0`, `${a} >= 0`, `${a} <= ${INT32_MAX}`, `${b} > 0`];
  }
  if ('&|^'.includes(operator)) return [plain(operator, a, b), `(${a} | 0) === ${a}`, `(${b} | 0) === ${b}`];
  // While V8 has seen only 32-bit results here, it drops the first test and never reaches the second.
  const result = temporary();
  return [result, `(((${result} = ${plain(operator, a, b)}) | 0) === ${result} || Math.abs(${result}) <= ${SAFE})`];
}

/**
 * Wrapping 64-bit arithmetic. The common case is written out in place, so that V8 learns the types of each operation
 * apart; the library takes what is left. Where ranges show that nothing can overflow, there is no check at all.
 */
export function arithmetic(
  operator: string,
  left: Operand,
  right: Operand,
  module: ModuleScope,
  temporary: () => Code,
): Operand {
  const operation = OPERATIONS[operator];
  const divides = operator === '/' || operator === '%';
  if (left.constant !== undefined && right.constant !== undefined && !(divides && right.constant === 0)) {
    return numberConstant(operation(left.constant as Int, right.constant as Int));
  }
  const range = safeRange(operator, left.range, right.range);
  if (range) return numberOperand(`(${plain(operator, left.code, right.code)})`, range);

  const steps: Code[] = [];
  const areNumbers: Code[] = [];
  const [a, b] = [left, right].map(({ code, range }) => {
    const name = /^\w+$/.test(code) ? code : temporary();
    if (name !== code) steps.push(`${name} = ${code}`);
    if (!range) areNumbers.push(`typeof ${name} === "number"`);
    return name;
  });
  const [result, ...tests] = commonCase(operator, a, b, right, temporary);
  steps.push(`${[...areNumbers, ...tests].join(' && ')} ? ${result} : ${module.call(operation, a, b)}`);
  const code = `(${steps.join(', ')})`;
  return operator === '%' ? remainderOperand(code, right) : numberOperand(code);
}

export function isSafeProduct(a: Operand, b: Operand): boolean {
  return safeRange('*', a.range, b.range) !== undefined;
}

/** `(a * b + c) % modulus` as one operation. */
export function fusedRemainder(
  terms: [a: Operand, b: Operand, c: Operand],
  modulus: Operand,
  module: ModuleScope,
): Operand {
  return remainderOperand(module.call(remainderOfProduct, ...terms.map(({ code }) => code), modulus.code), modulus);
}
