import { copysign, erf, erfc, ldexp, lgamma, nextafter, pow, round } from '../../library/libm.ts';
import { input, output } from '../../table/clauses.ts';
import { expressionFunction, statement } from '../../table/statement.ts';
import { absolute, type Int, toInt } from '../../values/int.ts';

const dialects = ['rimstone'] as const;

const absNumber = statement({
  name: 'abs-number',
  dialects: ['golf', 'rimstone'],
  clauses: { subject: input('number'), to: output('number') },
  run: (_request, { subject }) => ({ to: absolute(subject) }),
});

const absDouble = statement({
  name: 'abs-double',
  dialects,
  clauses: { subject: input('double'), to: output('double') },
  run: (_request, { subject }) => ({ to: Math.abs(subject) }),
});

const AS_IN_JAVASCRIPT = [
  ...(['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh'] as const),
  ...(['exp', 'log', 'log2', 'log10', 'sqrt', 'cbrt', 'ceil', 'floor', 'trunc'] as const),
];

const OF_ONE_DOUBLE: Record<string, (x: number) => number> = {
  ...Object.fromEntries(AS_IN_JAVASCRIPT.map((name) => [name, Math[name]])),
  abd: Math.abs,
  exp2: (x) => 2 ** x,
  round,
  erf,
  erfc,
  lgamma,
};

const OF_TWO_DOUBLES: Record<string, (x: number, y: number) => number> = {
  atan2: Math.atan2,
  hypot: Math.hypot,
  fmod: (x, y) => x % y,
  pow,
  copysign,
  nextafter,
};

/** A double that no 64-bit number can hold gives the most negative one, as on x86. */
function truncate(x: number): Int {
  if (Math.abs(x) <= Number.MAX_SAFE_INTEGER) return Math.trunc(x) + 0;
  return Math.abs(x) < 2 ** 63 ? toInt(BigInt(x)) : -(2n ** 63n);
}

const NUMBER_OF_DOUBLE: Record<string, (x: number) => Int> = {
  num: truncate,
  isinf: (x) => (Math.abs(x) === Number.POSITIVE_INFINITY ? Math.sign(x) : 0),
  isnan: (x) => Number(Number.isNaN(x)),
};

export const mathematicsEntries = [
  absNumber,
  absDouble,
  ...Object.entries(OF_ONE_DOUBLE).map(([name, run]) =>
    expressionFunction({ name, dialects, parameters: ['double'], result: 'double', run }),
  ),
  ...Object.entries(OF_TWO_DOUBLES).map(([name, run]) =>
    expressionFunction({ name, dialects, parameters: ['double', 'double'], result: 'double', run }),
  ),
  ...Object.entries(NUMBER_OF_DOUBLE).map(([name, run]) =>
    expressionFunction({ name, dialects, parameters: ['double'], result: 'number', run }),
  ),
  expressionFunction({ name: 'abn', dialects, parameters: ['number'], result: 'number', run: absolute }),
  expressionFunction({ name: 'dbl', dialects, parameters: ['number'], result: 'double', run: Number }),
  expressionFunction({
    name: 'ldexp',
    dialects,
    parameters: ['double', 'number'],
    result: 'double',
    run: (x, exponent) => ldexp(x, Number(exponent)),
  }),
];
