// What C needs beyond the signed 64-bit arithmetic that it shares with Golf. An unsigned value has the same one form:
// a number while that is safe, and a BigInt beyond.

import { truncate } from '../../library/libm.ts';
import { RequestError } from '../../request/errors.ts';
import { divide, type Int, remainder, toInt } from '../../values/int.ts';

function settle(value: bigint): Int {
  return value >= Number.MIN_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;
}

export function signed64(value: Int): Int {
  return typeof value === 'number' ? value : toInt(value);
}

export function unsigned64(value: Int): Int {
  return typeof value === 'number' && value >= 0 ? value : settle(BigInt.asUintN(64, BigInt(value)));
}

export function low32(value: Int): number {
  return typeof value === 'number' ? value | 0 : Number(BigInt.asIntN(32, value));
}

export function truncateUnsigned(value: number): Int {
  return value >= 2 ** 63 && value < 2 ** 64 ? BigInt(value) : unsigned64(truncate(value));
}

export function nonZero(divisor: number): number {
  if (divisor === 0) throw new RequestError('division by zero');
  return divisor;
}

// Division is the one operation whose bits differ from those of the signed one.

export function divideUnsigned(a: Int, b: Int): Int {
  return b === 0 || (typeof a === 'number' && typeof b === 'number') ? divide(a, b) : settle(BigInt(a) / BigInt(b));
}

export function remainderUnsigned(a: Int, b: Int): Int {
  return b === 0 || (typeof a === 'number' && typeof b === 'number') ? remainder(a, b) : settle(BigInt(a) % BigInt(b));
}

export function shiftLeft(value: Int, count: number): Int {
  const shifted = Number(value) * 2 ** (count & 63);
  return Number.isSafeInteger(shifted) ? shifted : toInt(BigInt(value) << BigInt(count & 63));
}

export function shiftRight(value: Int, count: number): Int {
  return typeof value === 'number' ? Math.floor(value / 2 ** (count & 63)) : settle(value >> BigInt(count & 63));
}

export function extractBits(unit: Int, shift: number, width: number, signed: boolean): Int {
  const shifted = BigInt(unit) >> BigInt(shift);
  return settle(signed ? BigInt.asIntN(width, shifted) : BigInt.asUintN(width, shifted));
}

export function insertBits(unit: Int, shift: number, width: number, value: Int): Int {
  const mask = ((1n << BigInt(width)) - 1n) << BigInt(shift);
  return settle((BigInt(unit) & ~mask) | ((BigInt(value) << BigInt(shift)) & mask));
}
