import { RequestError } from '../request/errors.ts';

/**
 * A Golf number: a 64-bit integer that wraps. It is a JavaScript number whenever it is a safe integer, and a BigInt
 * only beyond. So each value has one form (never -0), and `===` and `<` work on any two.
 */
export type Int = number | bigint;

const MAX_SAFE = Number.MAX_SAFE_INTEGER;

function fromWrapped(wrapped: bigint): Int {
  // Literals, since V8 compares a BigInt with a number slowly.
  return wrapped >= -9007199254740991n && wrapped <= 9007199254740991n ? Number(wrapped) : wrapped;
}

/** Wraps any integer to 64 bits, in its one form. */
export function toInt(value: bigint): Int {
  return fromWrapped(BigInt.asIntN(64, value));
}

/** Between two `asIntN(64)`, V8 computes in a register and makes no BigInt. */
function wide(value: Int): bigint {
  return BigInt.asIntN(
    64,
    typeof value === 'bigint' ? value : (value | 0) === value ? BigInt(value | 0) : BigInt(value),
  );
}

function isSafe(result: number): boolean {
  return result <= MAX_SAFE && result >= -MAX_SAFE;
}

export function add(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && isSafe(a + b)) return a + b;
  return fromWrapped(BigInt.asIntN(64, wide(a) + wide(b)));
}

export function subtract(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && isSafe(a - b)) return a - b;
  return fromWrapped(BigInt.asIntN(64, wide(a) - wide(b)));
}

// Adding 0 below turns -0 into 0.

export function multiply(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && isSafe(a * b)) return a * b + 0;
  return fromWrapped(BigInt.asIntN(64, wide(a) * wide(b)));
}

export function divide(a: Int, b: Int): Int {
  if (b === 0) throw new RequestError('division by zero');
  if (typeof a === 'number' && typeof b === 'number') return Math.trunc(a / b) + 0;
  return fromWrapped(BigInt.asIntN(64, wide(a) / wide(b)));
}

export function remainder(a: Int, b: Int): Int {
  if (b === 0) throw new RequestError('division by zero');
  if (typeof a !== 'number' || typeof b !== 'number') return fromWrapped(BigInt.asIntN(64, wide(a) % wide(b)));
  // Beyond 32 bits `%` calls fmod, which is several times slower than a division.
  return a - Math.trunc(a / b) * b;
}

/** A little under 2^63, by more than a double's error there. */
const SURE_NOT_TO_WRAP = 9.2e18;
const LARGEST_MODULUS = 2 ** 48;

/** `(a * b + c) % modulus`, the step of most hashes and generators, with no BigInt where the product passes 2^53. */
export function remainderOfProduct(a: Int, b: Int, c: Int, modulus: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && typeof c === 'number' && typeof modulus === 'number') {
    const total = a * b + c;
    if (a >= 0 && b >= 0 && c >= 0 && total < SURE_NOT_TO_WRAP && modulus > 0 && modulus <= LARGEST_MODULUS) {
      const quotient = Math.floor(total / modulus);
      const near = total - quotient * modulus;
      if (total <= MAX_SAFE) return near;
      // Rounding has left `near` a few thousand off at most, and the low 32 bits can be had exactly.
      const exact = near + ((Math.imul(a, b) + (c | 0) - Math.imul(quotient, modulus) - (near | 0)) | 0);
      return exact >= 0 && exact < modulus ? exact : exact - Math.floor(exact / modulus) * modulus;
    }
  }
  return remainder(add(multiply(a, b), c), modulus);
}

function areInt32(a: Int, b: Int): boolean {
  return typeof a === 'number' && typeof b === 'number' && (a | 0) === a && (b | 0) === b;
}

export function bitAnd(a: Int, b: Int): Int {
  return areInt32(a, b) ? (a as number) & (b as number) : fromWrapped(BigInt.asIntN(64, wide(a) & wide(b)));
}

export function bitOr(a: Int, b: Int): Int {
  return areInt32(a, b) ? (a as number) | (b as number) : fromWrapped(BigInt.asIntN(64, wide(a) | wide(b)));
}

export function bitXor(a: Int, b: Int): Int {
  return areInt32(a, b) ? (a as number) ^ (b as number) : fromWrapped(BigInt.asIntN(64, wide(a) ^ wide(b)));
}

export function absolute(value: Int): Int {
  return value < 0 ? subtract(0, value) : value;
}

/** The value modulo 256. */
export function lowByte(value: Int): number {
  return typeof value === 'number' ? value & 0xff : Number(value & 0xffn);
}
