import { bytesToLatin1, latin1ToBytes } from '../../values/latin1.ts';
import { trimAscii } from '../ascii.ts';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const PAD = '='.charCodeAt(0);

// Node 20's own btoa and atob are several times slower than these loops.

export function encodeBase64(text: string): string {
  const bytes = latin1ToBytes(text);
  const digits = new Uint8Array(Math.ceil(bytes.length / 3) * 4);
  for (let from = 0, to = 0; from < bytes.length; from += 3, to += 4) {
    const left = bytes.length - from;
    const group = (bytes[from] << 16) | (left > 1 ? bytes[from + 1] << 8 : 0) | (left > 2 ? bytes[from + 2] : 0);
    for (let i = 0; i < 4; i++) digits[to + i] = i > left ? PAD : ALPHABET.charCodeAt((group >> (18 - 6 * i)) & 63);
  }
  return bytesToLatin1(digits);
}

const VALUE_OF_DIGIT = Int8Array.from({ length: 128 }, (_, byte) => ALPHABET.indexOf(String.fromCharCode(byte)));

/** White space may surround the text. Whatever is not padded base64 decodes to nothing. */
export function decodeBase64(text: string): string {
  const digits = trimAscii(text);
  if (digits.length % 4 !== 0) return '';
  const count = digits.length - (digits.endsWith('==') ? 2 : Number(digits.endsWith('=')));
  const bytes = new Uint8Array(Math.floor((count * 3) / 4));
  let bits = 0;
  for (let from = 0, to = 0; from < count; from++) {
    const value = VALUE_OF_DIGIT[digits.charCodeAt(from)] ?? -1;
    if (value < 0) return '';
    bits = (bits << 6) | value;
    if (from % 4 !== 0) bytes[to++] = bits >> (6 - 2 * (from % 4));
  }
  return bytesToLatin1(bytes);
}
