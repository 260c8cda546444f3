import {
  copysign,
  hasSignBit,
  isinf,
  isnan,
  ldexp,
  OF_ONE_DOUBLE,
  OF_TWO_DOUBLES,
  round,
  truncate,
} from '../../library/libm.ts';
import { storeF64 } from '../machine/access.ts';
import type { Pointer } from '../machine/memory.ts';
import type { Natives } from './natives.ts';

function roundToEven(x: number): number {
  return Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x);
}

function splitAtPoint(x: number, whole: Pointer): number {
  storeF64(whole, 0, Math.trunc(x));
  return copysign(isinf(x) ? 0 : x % 1, x);
}

const OF_ONE = { ...OF_ONE_DOUBLE, fabs: Math.abs, rint: roundToEven, expm1: Math.expm1, log1p: Math.log1p };

const OF_TWO: typeof OF_TWO_DOUBLES = {
  ...OF_TWO_DOUBLES,
  fmin: (x, y) => (Number.isNaN(x) || y < x ? y : x),
  fmax: (x, y) => (Number.isNaN(x) || y > x ? y : x),
};

export const MATH: Natives = {
  'long lround(double)': (x: number) => truncate(round(x)),
  'long llround(double)': (x: number) => truncate(round(x)),
  'double ldexp(double, int)': ldexp,
  'double modf(double, double *)': splitAtPoint,
  'int isnan(double)': isnan,
  'int isinf(double)': isinf,
  'int isfinite(double)': (x: number) => Number(Number.isFinite(x)),
  'int signbit(double)': (x: number) => Number(hasSignBit(x)),
};

for (const [name, run] of Object.entries(OF_ONE)) {
  MATH[`double ${name}(double)`] = run;
  MATH[`float ${name}f(float)`] = (x: number) => Math.fround(run(x));
}
for (const [name, run] of Object.entries(OF_TWO)) {
  MATH[`double ${name}(double, double)`] = run;
  MATH[`float ${name}f(float, float)`] = (x: number, y: number) => Math.fround(run(x, y));
}
