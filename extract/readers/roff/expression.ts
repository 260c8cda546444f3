/** Basic units in one of each unit, on a terminal. */
const UNITS: Record<string, number> = { i: 240, c: 94, p: 10 / 3, P: 40, v: 40, m: 24, n: 24, M: 0.24, u: 1 };

export const CHARACTER_WIDTH = UNITS.n;

const OPERATORS: Record<string, (left: number, right: number) => number | boolean> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => (right === 0 ? 0 : Math.trunc(left / right)),
  '%': (left, right) => (right === 0 ? 0 : left % right),
  '<': (left, right) => left < right,
  '>': (left, right) => left > right,
  '<=': (left, right) => left <= right,
  '>=': (left, right) => left >= right,
  '=': (left, right) => left === right,
  '==': (left, right) => left === right,
  '<>': (left, right) => left !== right,
  '<?': Math.min,
  '>?': Math.max,
  '&': (left, right) => left > 0 && right > 0,
  ':': (left, right) => left > 0 || right > 0,
};

interface Subtotal {
  value: number;
  operator: string;
}

/** Evaluates the expression that `source` starts with. Roff goes from left to right, with no precedence. */
export function evaluate(source: string): { value: number; length: number } {
  const operand = /([+-]?)(?:(\d+\.?\d*|\.\d+)([icpPvmnMu]?))|\(/y;
  const operator = /[<>=]=|<>|[<>]\?|[-+*/%<>=&:]/y;
  const outer: Subtotal[] = [];
  let current: Subtotal = { value: 0, operator: '+' };
  let position = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    while (outer.length > 0 && source[position] === ' ') position++;
    pattern.lastIndex = position;
    const match = pattern.exec(source);
    if (match) position = pattern.lastIndex;
    return match;
  };
  const apply = (right: number): void => {
    current.value = Number(OPERATORS[current.operator](current.value, right));
  };

  for (let match = take(operand); match; match = take(operand)) {
    if (match[0] === '(') {
      outer.push(current);
      current = { value: 0, operator: '+' };
      continue;
    }
    apply(Math.trunc(Number(match[1] + match[2]) * (UNITS[match[3]] ?? 1)));
    while (outer.length > 0 && take(/\)/y)) {
      const { value } = current;
      current = outer.pop() ?? current;
      apply(value);
    }
    const next = take(operator);
    if (!next) break;
    current.operator = next[0];
  }
  return { value: current.value, length: position };
}
