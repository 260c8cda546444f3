import { bytesToLatin1, latin1ToBytes, scratchBytes } from '../../values/latin1.ts';
import { trimAscii } from '../ascii.ts';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const DIGITS = latin1ToBytes(ALPHABET);
const PAD = '='.charCodeAt(0);

// Node 20's own btoa and atob are several times slower than these loops.

export function encodeBase64(text: string): string {
  const digits = scratchBytes(Math.ceil(text.length / 3) * 4);
  let to = 0;
  for (let from = 0; from < text.length; from += 3) {
    const left = text.length - from;
    const second = left > 1 ? text.charCodeAt(from + 1) : 0;
    const group = (text.charCodeAt(from) << 16) | (second << 8) | (left > 2 ? text.charCodeAt(from + 2) : 0);
    digits[to++] = DIGITS[group >> 18];
    digits[to++] = DIGITS[(group >> 12) & 63];
    digits[to++] = left > 1 ? DIGITS[(group >> 6) & 63] : PAD;
    digits[to++] = left > 2 ? DIGITS[group & 63] : PAD;
  }
  return bytesToLatin1(digits, 0, to);
}

const VALUE_OF_DIGIT = Int8Array.from({ length: 128 }, (_, byte) => ALPHABET.indexOf(String.fromCharCode(byte)));

/** White space may surround the text. Whatever is not padded base64 decodes to nothing. */
export function decodeBase64(text: string): string {
  const digits = trimAscii(text);
  if (digits.length % 4 !== 0) return '';
  const count = digits.length - (digits.endsWith('==') ? 2 : Number(digits.endsWith('=')));
  const length = Math.floor((count * 3) / 4);
  const bytes = scratchBytes(length);
  let bits = 0;
  for (let from = 0, to = 0; from < count; from++) {
    const value = VALUE_OF_DIGIT[digits.charCodeAt(from)] ?? -1;
    if (value < 0) return '';
    bits = (bits << 6) | value;
    if (from % 4 !== 0) bytes[to++] = bits >> (6 - 2 * (from % 4));
  }
  return bytesToLatin1(bytes, 0, length);
}
