// C's maths library, for RimStone's expressions and for C itself.

import type { Int } from '../values/int.ts';

export function round(x: number): number {
  return Math.sign(x) * Math.round(Math.abs(x));
}

/** A double as a 64-bit integer. What does not fit becomes the smallest one, as on x86-64. */
export function truncate(x: number): Int {
  if (Math.abs(x) <= Number.MAX_SAFE_INTEGER) return Math.trunc(x) + 0;
  return Math.abs(x) < 2 ** 63 ? BigInt(x) : -(2n ** 63n);
}

export function hasSignBit(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}

/** As in glibc, -1 for negative infinity. */
export function isinf(x: number): number {
  return Math.abs(x) === Number.POSITIVE_INFINITY ? Math.sign(x) : 0;
}

export function isnan(x: number): number {
  return Number(Number.isNaN(x));
}

export function copysign(size: number, sign: number): number {
  return hasSignBit(sign) ? -Math.abs(size) : Math.abs(size);
}

export function pow(base: number, exponent: number): number {
  return base === 1 || (base === -1 && Math.abs(exponent) === Number.POSITIVE_INFINITY) ? 1 : base ** exponent;
}

/** In steps, since 2 to the power alone may overflow where the product does not. */
export function ldexp(x: number, exponent: number): number {
  const clamped = Math.max(-3000, Math.min(3000, exponent));
  const third = Math.trunc(clamped / 3);
  return x * 2 ** third * 2 ** third * 2 ** (clamped - 2 * third);
}

export function nextafter(from: number, toward: number): number {
  if (Number.isNaN(from) || Number.isNaN(toward)) return Number.NaN;
  if (from === toward) return toward;
  if (from === 0) return copysign(Number.MIN_VALUE, toward);
  const double = Float64Array.of(from);
  new BigInt64Array(double.buffer)[0] += from < toward === from > 0 ? 1n : -1n;
  return double[0];
}

/** Below this the series for erf is the more exact, and above it the continued fraction for erfc. */
const SERIES_LIMIT = 1.5;
const FRACTION_TERMS = 200;
const ROOT_PI = Math.sqrt(Math.PI);

export function erf(x: number): number {
  if (!(Math.abs(x) < SERIES_LIMIT)) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  let sum = x;
  for (let n = 1, term = x; Math.abs(term) > Math.abs(sum) * Number.EPSILON; n++) {
    term *= (2 * x * x) / (2 * n + 1);
    sum += term;
  }
  return (2 / ROOT_PI) * Math.exp(-x * x) * sum;
}

export function erfc(x: number): number {
  if (x < SERIES_LIMIT) return 1 - erf(x);
  let fraction = x;
  for (let n = FRACTION_TERMS; n >= 1; n--) fraction = x + n / 2 / fraction;
  return Math.exp(-x * x) / ROOT_PI / fraction;
}

/** The Bernoulli numbers B(2n) over 2n(2n - 1). */
const STIRLING_TERMS = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];
const STIRLING_FROM = 12;

export function lgamma(x: number): number {
  if (x === Number.POSITIVE_INFINITY || (x <= 0 && Math.floor(x) === x)) return Number.POSITIVE_INFINITY;
  if (x === 1 || x === 2) return 0;
  if (x < 0) return Math.log(Math.PI / Math.abs(Math.sin(Math.PI * (x % 1)))) - lgamma(1 - x);
  let shifted = x;
  let product = 1;
  while (shifted < STIRLING_FROM) product *= shifted++;
  const series = STIRLING_TERMS.reduceRight((sum, term) => sum / (shifted * shifted) + term, 0) / shifted;
  return (shifted - 0.5) * Math.log(shifted) - shifted + Math.log(2 * Math.PI) / 2 + series - Math.log(product);
}

const AS_IN_JAVASCRIPT = [
  ...(['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh'] as const),
  ...(['exp', 'log', 'log2', 'log10', 'sqrt', 'cbrt', 'ceil', 'floor', 'trunc'] as const),
];

/** The functions that RimStone and C both have, by name. */
export const OF_ONE_DOUBLE: Readonly<Record<string, (x: number) => number>> = {
  ...Object.fromEntries(AS_IN_JAVASCRIPT.map((name) => [name, Math[name]])),
  exp2: (x) => 2 ** x,
  round,
  erf,
  erfc,
  lgamma,
};

export const OF_TWO_DOUBLES: Readonly<Record<string, (x: number, y: number) => number>> = {
  atan2: Math.atan2,
  hypot: Math.hypot,
  fmod: (x, y) => x % y,
  pow,
  copysign,
};
