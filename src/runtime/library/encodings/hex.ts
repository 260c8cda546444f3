import { bytesToLatin1 } from '../../values/latin1.ts';

const DIGITS = '0123456789abcdef';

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

export function encodeHex(bytes: Uint8Array): string {
  const digits = new Uint8Array(bytes.length * 2);
  for (let i = 0; i < bytes.length; i++) {
    digits[2 * i] = DIGITS.charCodeAt(bytes[i] >> 4);
    digits[2 * i + 1] = DIGITS.charCodeAt(bytes[i] & 15);
  }
  return bytesToLatin1(digits);
}

/** Decodes up to the first pair that is not two digits. */
export function decodeHex(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length >> 1);
  for (let i = 0; i < bytes.length; i++) {
    const byte = hexValue(text, 2 * i, 2);
    if (byte < 0) return bytes.subarray(0, i);
    bytes[i] = byte;
  }
  return bytes;
}
