import { RequestError } from '../request/errors.ts';

/**
 * A Golf number: a 64-bit integer that wraps. It is a JavaScript number whenever it is a safe integer, and a BigInt
 * only beyond. So each value has one form (never -0), and `===` and `<` work on any two.
 */
export type Int = number | bigint;

const MAX_SAFE = Number.MAX_SAFE_INTEGER;

/** Wraps any integer to 64 bits, in its one form. */
export function toInt(value: bigint): Int {
  const wrapped = BigInt.asIntN(64, value);
  return wrapped >= -MAX_SAFE && wrapped <= MAX_SAFE ? Number(wrapped) : wrapped;
}

function isSafe(result: number): boolean {
  return result <= MAX_SAFE && result >= -MAX_SAFE;
}

export function add(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && isSafe(a + b)) return a + b;
  return toInt(BigInt(a) + BigInt(b));
}

export function subtract(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && isSafe(a - b)) return a - b;
  return toInt(BigInt(a) - BigInt(b));
}

// Adding 0 below turns -0 into 0.

export function multiply(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && isSafe(a * b)) return a * b + 0;
  return toInt(BigInt(a) * BigInt(b));
}

export function divide(a: Int, b: Int): Int {
  if (b === 0) throw new RequestError('division by zero');
  if (typeof a === 'number' && typeof b === 'number') return Math.trunc(a / b) + 0;
  return toInt(BigInt(a) / BigInt(b));
}

export function remainder(a: Int, b: Int): Int {
  if (b === 0) throw new RequestError('division by zero');
  if (typeof a !== 'number' || typeof b !== 'number') return toInt(BigInt(a) % BigInt(b));
  // Beyond 32 bits `%` calls fmod, which is several times slower than a division.
  return a - Math.trunc(a / b) * b;
}

function areInt32(a: Int, b: Int): boolean {
  return typeof a === 'number' && typeof b === 'number' && (a | 0) === a && (b | 0) === b;
}

export function bitAnd(a: Int, b: Int): Int {
  return areInt32(a, b) ? (a as number) & (b as number) : toInt(BigInt(a) & BigInt(b));
}

export function bitOr(a: Int, b: Int): Int {
  return areInt32(a, b) ? (a as number) | (b as number) : toInt(BigInt(a) | BigInt(b));
}

export function bitXor(a: Int, b: Int): Int {
  return areInt32(a, b) ? (a as number) ^ (b as number) : toInt(BigInt(a) ^ BigInt(b));
}

export function absolute(value: Int): Int {
  return value < 0 ? subtract(0, value) : value;
}

/** The value modulo 256. */
export function lowByte(value: Int): number {
  return typeof value === 'number' ? value & 0xff : Number(value & 0xffn);
}
