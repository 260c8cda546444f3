import { copysign, erf, erfc, ldexp, lgamma, pow, round } from '../../library/libm.ts';
import { storeF64 } from '../machine/access.ts';
import { truncate } from '../machine/integers.ts';
import type { Pointer } from '../machine/memory.ts';
import type { Natives } from './natives.ts';

const roundToEven = (x: number): number => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x));
const isNegative = (x: number): boolean => x < 0 || Object.is(x, -0);

const OF_ONE: Record<string, (x: number) => number> = { fabs: Math.abs, round, erf, erfc, lgamma, rint: roundToEven };
const SAME_IN_JAVASCRIPT = [
  ...(['floor', 'ceil', 'trunc', 'sqrt', 'cbrt', 'exp', 'expm1', 'log', 'log2', 'log10', 'log1p'] as const),
  ...(['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh'] as const),
];
for (const name of SAME_IN_JAVASCRIPT) OF_ONE[name] = Math[name];

const OF_TWO: Record<string, (x: number, y: number) => number> = {
  pow,
  fmod: (x, y) => x % y,
  atan2: Math.atan2,
  hypot: Math.hypot,
  fmin: (x, y) => (Number.isNaN(x) || y < x ? y : x),
  fmax: (x, y) => (Number.isNaN(x) || y > x ? y : x),
  copysign,
};

export const MATH: Natives = {
  'long lround(double)': (x: number) => truncate(round(x)),
  'long llround(double)': (x: number) => truncate(round(x)),
  'double ldexp(double, int)': ldexp,
  'double modf(double, double *)': (x: number, whole: Pointer) => x - storeF64(whole, 0, Math.trunc(x)),
  'int isnan(double)': (x: number) => Number(Number.isNaN(x)),
  'int isinf(double)': (x: number) => (Math.abs(x) === Number.POSITIVE_INFINITY ? Math.sign(x) : 0),
  'int isfinite(double)': (x: number) => Number(Number.isFinite(x)),
  'int signbit(double)': (x: number) => Number(isNegative(x)),
};

for (const [name, run] of Object.entries(OF_ONE)) {
  MATH[`double ${name}(double)`] = run;
  MATH[`float ${name}f(float)`] = (x: number) => Math.fround(run(x));
}
for (const [name, run] of Object.entries(OF_TWO)) {
  MATH[`double ${name}(double, double)`] = run;
  MATH[`float ${name}f(float, float)`] = (x: number, y: number) => Math.fround(run(x, y));
}
