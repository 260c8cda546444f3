import type { Code, Operand } from '../../table/emitter.ts';
import { add, bitAnd, bitOr, bitXor, divide, type Int, multiply, remainder, subtract } from '../../values/int.ts';
import { constantCode, type ModuleScope } from './module-scope.ts';

type Range = readonly [number, number];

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
  // Adding 0 turns the -0 of a product into 0.
  const plain = (a: Code, b: Code): Code => `${a} ${operator} ${b}${operator === '*' ? ' + 0' : ''}`;
  const range = safeRange(operator, left.range, right.range);
  if (range) return numberOperand(`(${plain(left.code, right.code)})`, range);

  const steps: Code[] = [];
  const guards: Code[] = [];
  const [a, b] = [left, right].map(({ code, range }) => {
    const name = /^\w+$/.test(code) ? code : temporary();
    if (name !== code) steps.push(`${name} = ${code}`);
    if (!range) guards.push(`typeof ${name} === "number"`);
    return name;
  });
  let fast: Code;
  if (divides) {
    guards.push(`${a} >= 0`, `${a} <= ${INT32_MAX}`, `${b} > 0`);
    fast = operator === '%' ? plain(a, b) : `${plain(a, b)} | 0`;
  } else if ('&|^'.includes(operator)) {
    guards.push(`(${a} | 0) === ${a}`, `(${b} | 0) === ${b}`);
    fast = plain(a, b);
  } else {
    fast = temporary();
    guards.push(`(${fast} = ${plain(a, b)}) <= ${SAFE}`, `${fast} >= -${SAFE}`);
  }
  steps.push(`${guards.join(' && ')} ? ${fast} : ${module.call(operation, a, b)}`);
  const bound = operator === '%' && right.range ? Math.max(...right.range.map(Math.abs)) : undefined;
  return numberOperand(`(${steps.join(', ')})`, bound === undefined ? undefined : [-bound, bound]);
}
