import { bytesToLatin1, latin1ToBytes, scratchBytes } from '../../values/latin1.ts';

const DIGITS = latin1ToBytes('0123456789abcdef');

/** The value of a hexadecimal digit, or -1. */
export function hexDigit(byte: number): number {
  if (byte >= 48 && byte <= 57) return byte - 48;
  const lower = byte | 32;
  return lower >= 97 && lower <= 102 ? lower - 87 : -1;
}

/** The number that `count` hexadecimal digits spell, or -1 if there are not so many. */
export function hexValue(text: string, start: number, count: number): number {
  if (start + count > text.length) return -1;
  let value = 0;
  for (let i = start; i < start + count; i++) {
    const digit = hexDigit(text.charCodeAt(i));
    if (digit < 0) return -1;
    value = value * 16 + digit;
  }
  return value;
}

export function encodeHex(latin1: string): string {
  const digits = scratchBytes(latin1.length * 2);
  for (let i = 0; i < latin1.length; i++) {
    const byte = latin1.charCodeAt(i);
    digits[2 * i] = DIGITS[byte >> 4];
    digits[2 * i + 1] = DIGITS[byte & 15];
  }
  return bytesToLatin1(digits, 0, latin1.length * 2);
}

/** Decodes up to the first pair that is not two digits. */
export function decodeHex(digits: string): string {
  const bytes = scratchBytes(digits.length >> 1);
  let length = 0;
  for (; length < digits.length >> 1; length++) {
    const byte = (hexDigit(digits.charCodeAt(2 * length)) << 4) | hexDigit(digits.charCodeAt(2 * length + 1));
    if (byte < 0) break;
    bytes[length] = byte;
  }
  return bytesToLatin1(bytes, 0, length);
}
