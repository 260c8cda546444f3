import { type Int, toInt } from '../values/int.ts';
import { Status } from '../values/status.ts';
import { afterSpace, beforeNul } from './ascii.ts';
import { ldexp } from './libm.ts';

export interface Parsed<T> {
  value: T;
  status: number;
}

const LARGEST = 2n ** 63n;
const NOT_A_DIGIT = 36;

function digitAt(text: string, index: number): number {
  const code = text.charCodeAt(index);
  if (code >= 48 && code <= 57) return code - 48;
  const lower = code | 32;
  return lower >= 97 && lower <= 122 ? lower - 87 : NOT_A_DIGIT;
}

/** As C's strtoll. Base 0 goes by the prefix: 0x is hexadecimal and 0 octal. */
export function parseInteger(text: string, base: Int): Parsed<Int> {
  if (base !== 0 && (base < 2 || base > 36)) return { value: 0, status: Status.ERR_INVALID };
  let at = afterSpace(text);
  const isNegative = text[at] === '-';
  if (isNegative || text[at] === '+') at++;
  const hasHexPrefix = text[at] === '0' && (text[at + 1] === 'x' || text[at + 1] === 'X') && digitAt(text, at + 2) < 16;
  const radix = Number(base) || (hasHexPrefix ? 16 : text[at] === '0' ? 8 : 10);
  if (radix === 16 && hasHexPrefix) at += 2;
  const start = at;
  let size = 0;
  for (; digitAt(text, at) < radix; at++) size = size * radix + digitAt(text, at);
  if (at === start) return { value: 0, status: Status.ERR_EXIST };
  const status = at < text.length && text[at] !== '\0' ? Status.ERR_TOO_MANY : Status.OKAY;
  if (Number.isSafeInteger(size)) return { value: isNegative ? 0 - size : size, status };
  let exact = 0n;
  for (let i = start; i < at && exact <= LARGEST; i++) exact = exact * BigInt(radix) + BigInt(digitAt(text, i));
  if (exact > (isNegative ? LARGEST : LARGEST - 1n)) return { value: 0, status: Status.ERR_OVERFLOW };
  return { value: toInt(isNegative ? -exact : exact), status };
}

const HEXADECIMAL = /0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([-+]?\d+))?/;
const DECIMAL = /((?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)/;
const DOUBLE = new RegExp(`^[ \\t-\\r]*([-+]?)(?:${HEXADECIMAL.source}|${DECIMAL.source}|(inf(?:inity)?)|nan)`, 'i');

/** As C's strtod. */
export function parseDouble(whole: string): Parsed<number> {
  const text = beforeNul(whole);
  const match = DOUBLE.exec(text);
  if (!match) return { value: 0, status: Status.ERR_EXIST };
  const [matched, sign, hexWhole, hexFraction = '', exponent = '0', decimal, infinity] = match;
  let size = infinity ? Number.POSITIVE_INFINITY : Number(decimal);
  const hexDigits = hexWhole === undefined ? undefined : hexWhole + hexFraction;
  if (hexDigits) size = ldexp(Number(`0x${hexDigits}`), Number(exponent) - 4 * hexFraction.length);
  const underflows = size === 0 && (hexDigits ? /[^0]/.test(hexDigits) : /^[0.]*[1-9]/.test(decimal));
  if (underflows || (size === Number.POSITIVE_INFINITY && !infinity)) return { value: 0, status: Status.ERR_OVERFLOW };
  return {
    value: sign === '-' ? -size : size,
    status: matched.length < text.length ? Status.ERR_TOO_MANY : Status.OKAY,
  };
}
