import { isSpace } from '../../library/ascii.ts';
import { RequestError } from '../../request/errors.ts';
import { ERRNO } from '../../values/errno.ts';
import { type Int, toInt } from '../../values/int.ts';
import { loadU8, storePointer } from '../machine/access.ts';
import { readText } from '../machine/bytes.ts';
import { low32, unsigned64 } from '../machine/integers.ts';
import type { Machine } from '../machine/machine.ts';
import { NULL, type Pointer, step } from '../machine/memory.ts';
import { type Natives, setErrno } from './natives.ts';

/** A number at the start of some text. `length` is 0 if there is none. */
export interface Scanned<Value> {
  value: Value;
  length: number;
  overflows?: boolean;
}

const REAL = /^[+-]?(?:(inf(?:inity)?)|(nan)|(0x\.?[\da-f])|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)/i;
const BEYOND_64_BITS = 2n ** 64n;

export function scanInteger(text: string, statedBase: number, signed: boolean): Scanned<Int> {
  const start = /^[+-]/.test(text) ? 1 : 0;
  const isHex = (statedBase === 0 || statedBase === 16) && /^[+-]?0x[\da-f]/i.test(text);
  const base = isHex ? 16 : statedBase || (text[start] === '0' ? 8 : 10);
  let magnitude = 0n;
  let end = isHex ? start + 2 : start;
  for (; Number.parseInt(text[end] ?? '', 36) < base; end++) {
    if (magnitude < BEYOND_64_BITS) magnitude = magnitude * BigInt(base) + BigInt(Number.parseInt(text[end], 36));
  }
  const isNegative = text[0] === '-';
  const limit = signed ? 2n ** 63n - (isNegative ? 0n : 1n) : BEYOND_64_BITS - 1n;
  const overflows = magnitude > limit;
  const clamped = overflows ? limit : magnitude;
  const value = toInt(isNegative && (signed || !overflows) ? -clamped : clamped);
  return { value: signed ? value : unsigned64(value), length: end === start ? 0 : end, overflows };
}

export function scanReal(text: string): Scanned<number> {
  const [written = '', infinity, nan, hexadecimal] = REAL.exec(text) ?? [];
  if (hexadecimal) throw new RequestError('a hexadecimal floating number is outside the C subset that Fairway runs');
  const value = nan ? Number.NaN : Number(infinity ? written.replace(infinity, 'Infinity') : written);
  return { value, length: written.length, overflows: !infinity && !nan && !Number.isFinite(value) };
}

/** Reads only what could belong to the number, so that a loop over a long list of them stays linear. */
function convert<Value>(machine: Machine, text: Pointer, end: Pointer, scan: (text: string) => Scanned<Value>): Value {
  let start = 0;
  while (isSpace(loadU8(text, start))) start++;
  let stop = start;
  while (/[\w.+-]/.test(String.fromCharCode(loadU8(text, stop)))) stop++;
  const { value, length, overflows } = scan(readText(step(text, start), stop - start));
  if (overflows) setErrno(machine, ERRNO.ERANGE);
  if (end !== NULL) storePointer(end, 0, step(text, length === 0 ? 0 : start + length));
  return value;
}

function toSigned(this: Machine, text: Pointer, end = NULL, base = 10): Int {
  return convert(this, text, end, (digits) => scanInteger(digits, base, true));
}

function toUnsigned(this: Machine, text: Pointer, end: Pointer, base: number): Int {
  return convert(this, text, end, (digits) => scanInteger(digits, base, false));
}

function toDouble(this: Machine, text: Pointer, end = NULL): number {
  return convert(this, text, end, scanReal);
}

export const NUMBERS: Natives = {
  'long strtol(char *, char **, int)': toSigned,
  'long strtoll(char *, char **, int)': toSigned,
  'unsigned long strtoul(char *, char **, int)': toUnsigned,
  'unsigned long strtoull(char *, char **, int)': toUnsigned,
  'long atol(char *)': toSigned,
  'long atoll(char *)': toSigned,
  'int atoi(char *)'(text: Pointer): number {
    return low32(toSigned.call(this, text));
  },
  'double strtod(char *, char **)': toDouble,
  'double atof(char *)': toDouble,
  'float strtof(char *, char **)'(text: Pointer, end: Pointer): number {
    return Math.fround(toDouble.call(this, text, end));
  },
};
