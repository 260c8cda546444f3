import { printf } from './c-printf.ts';

const MOST_DECIMALS = 18;

/** As C's `%f`, `%e` or `%g`. */
export function formatDouble(value: number, specifier = 'f', width = 0, precision = 6): string {
  return printf(`%*.*${specifier}`, [width, Math.min(precision, MOST_DECIMALS), value]);
}
