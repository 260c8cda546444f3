// UTF-8 bytes to and from the backslash escapes of JSON.

import { isCharacter } from '../c-escapes.ts';
import { hexValue } from './hex.ts';

export type Converted = { text: string; problem?: undefined } | { text?: undefined; problem: string };

const ESCAPE_OF: Record<string, string> = {
  '"': '\\"',
  '\\': '\\\\',
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};
const CHARACTER_OF = new Map([
  ...Object.entries(ESCAPE_OF).map(([raw, escaped]) => [escaped[1], raw] as const),
  ['/', '/'],
]);

const NEEDS_ESCAPE =
  /["\\\b\f\n\r\t]|[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
const LEAST_OF_LENGTH = [0, Number.POSITIVE_INFINITY, 0x80, 0x800, 0x10000];

function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code <= 0xdfff;
}

/** -1 for a sequence that UTF-8 forbids. */
function codePointOf(sequence: string): number {
  let code = sequence.charCodeAt(0) & (0x7f >> sequence.length);
  for (let i = 1; i < sequence.length; i++) code = (code << 6) | (sequence.charCodeAt(i) & 63);
  return code < LEAST_OF_LENGTH[sequence.length] || !isCharacter(code) ? -1 : code;
}

function utf8Of(code: number): string {
  const tail = (shift: number): number => 0x80 | ((code >> shift) & 63);
  if (code < 0x80) return String.fromCharCode(code);
  if (code < 0x800) return String.fromCharCode(0xc0 | (code >> 6), tail(0));
  if (code < 0x10000) return String.fromCharCode(0xe0 | (code >> 12), tail(6), tail(0));
  return String.fromCharCode(0xf0 | (code >> 18), tail(12), tail(6), tail(0));
}

function shortEscape(code: number): string {
  return `\\u${code.toString(16).padStart(4, '0')}`;
}

/** Above U+FFFF it writes a surrogate pair, or with `longEscapes` \U and eight digits. */
export function escapeUtf8(bytes: string, longEscapes: boolean): Converted {
  let badByte = -1;
  const text = bytes.replace(NEEDS_ESCAPE, (sequence: string, at: number) => {
    if (sequence < '\x80') return ESCAPE_OF[sequence];
    const code = codePointOf(sequence);
    if (code < 0 && badByte < 0) badByte = at;
    if (code < 0x10000) return shortEscape(code);
    if (longEscapes) return `\\U${code.toString(16).padStart(8, '0')}`;
    return shortEscape(0xd7c0 + (code >> 10)) + shortEscape(0xdc00 + (code & 0x3ff));
  });
  return badByte < 0 ? { text } : { problem: `the bytes from index ${badByte} are not valid UTF-8` };
}

/** The code point of the \u escape or surrogate pair at `at`, or -1. Above U+FFFF it took twelve bytes, else six. */
function unicodeEscapeAt(text: string, at: number): number {
  const first = hexValue(text, at + 2, 4);
  if (!isSurrogate(first)) return first;
  const second = text.startsWith('\\u', at + 6) ? hexValue(text, at + 8, 4) : -1;
  const isPair = first < 0xdc00 && second >= 0xdc00 && second <= 0xdfff;
  return isPair ? 0x10000 + ((first - 0xd800) << 10) + (second - 0xdc00) : -1;
}

/** The bytes that the escape at `at` stands for, and its own length; nothing if it is not valid. */
export function escapeAt(
  text: string,
  at: number,
  longEscapes: boolean,
): { bytes: string; length: number } | undefined {
  const letter = text[at + 1];
  if (letter === 'u') {
    const code = unicodeEscapeAt(text, at);
    return code < 0 ? undefined : { bytes: utf8Of(code), length: code > 0xffff ? 12 : 6 };
  }
  if (letter === 'U' && longEscapes) {
    const code = hexValue(text, at + 2, 8);
    return code < 0 || !isCharacter(code) ? undefined : { bytes: utf8Of(code), length: 10 };
  }
  const bytes = CHARACTER_OF.get(letter);
  return bytes === undefined ? undefined : { bytes, length: 2 };
}

export function unescapeUtf8(escaped: string, longEscapes: boolean): Converted {
  let text = '';
  let done = 0;
  for (let at = escaped.indexOf('\\'); at >= 0; at = escaped.indexOf('\\', done)) {
    const found = escapeAt(escaped, at, longEscapes);
    if (!found) return { problem: `the escape at index ${at} is unknown, cut short, or half of a surrogate pair` };
    text += escaped.slice(done, at) + found.bytes;
    done = at + found.length;
  }
  return { text: text + escaped.slice(done) };
}
