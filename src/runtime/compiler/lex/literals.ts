import { decodeEscapes } from '../../library/c-escapes.ts';
import { type Int, toInt } from '../../values/int.ts';
import { messages } from '../messages.ts';
import type { Scanner } from './scanner.ts';

/** The index of the quote that closes the one at `open`, or -1. */
export function closingQuote(text: string, open: number): number {
  for (let at = open + 1; at < text.length; at += text[at] === '\\' ? 2 : 1) {
    if (text[at] === text[open]) return at;
  }
  return -1;
}

function readQuoted(scanner: Scanner): string {
  const close = closingQuote(scanner.text, scanner.at);
  if (close < 0) scanner.fail(messages.unclosedString());
  const inside = scanner.text.slice(scanner.at + 1, close);
  scanner.at = close + 1;
  return decodeEscapes(inside);
}

/** Literals side by side are one string. */
export function readString(scanner: Scanner): string {
  let text = '';
  while (scanner.peek() === '"') text += readQuoted(scanner);
  return text;
}

export function readCharacter(scanner: Scanner): number {
  const position = scanner.position;
  const text = readQuoted(scanner);
  return text.length === 1 ? text.charCodeAt(0) : scanner.fail(messages.badCharacter(), position);
}

const DOUBLE = /(?:\d+\.\d*|\.\d+)(?:[eE][-+]?\d+)?|\d+[eE][-+]?\d+/y;
const NUMBER = /\d\w*/y;
const MOST_DIGITS = 64;

export function readDouble(scanner: Scanner): number | undefined {
  const text = scanner.take(DOUBLE);
  return text === undefined ? undefined : Number(text);
}

export function readNumber(scanner: Scanner): Int {
  const position = scanner.position;
  const text = scanner.take(NUMBER) as string;
  if (!/^(?:0[xX][\da-fA-F]+|0[0-7]*|[1-9]\d*)$/.test(text)) scanner.fail(messages.badNumber(text), position);
  const value = text.length > MOST_DIGITS ? 1n << 64n : BigInt(text.replace(/^0(?=\d)/, '0o'));
  if (value >> 64n) scanner.fail(messages.numberTooLarge(text), position);
  return toInt(value);
}
