import { latin1ToBytes, scratchBytes, writeLatin1 } from '../../values/latin1.ts';
import { escapeAt } from '../encodings/utf.ts';
import { ESCAPED, JsonType, Mark, Tape } from './tape.ts';

/** How many objects and arrays may enclose a value, as in the original. */
export const MAX_JSON_DEPTH = 30;

/** Which escapes a string may hold: any at all, left as they are; those of JSON; or those and \U with eight digits. */
export type JsonEscapes = 'unchecked' | 'standard' | 'long';

const [QUOTE, PLUS, COMMA, MINUS, POINT, ZERO, NINE, COLON] = [34, 43, 44, 45, 46, 48, 57, 58];
const [OPEN_ARRAY, BACKSLASH, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [91, 92, 93, 123, 125];
const [LETTER_E, LETTER_F, LETTER_N] = [101, 102, 110];
const [TRUE, FALSE, NULL] = ['true', 'false', 'null'].map(latin1ToBytes);
const FAILED = -1;
/** Room on the tape costs nothing until it is used, so the guess is generous. */
const BYTES_FOR_A_MARK = 3;
const MOST_MARKS_EXPECTED = 1 << 22;

export interface JsonFault {
  /** Where the offending token starts. */
  position: number;
  message: string;
}

/**
 * Checks a document and notes where its parts are. It makes no string.
 * Each method is told where its part starts and gives where it ends, or `FAILED`.
 */
class Scanner {
  readonly tape: Tape;
  fault: JsonFault | undefined;
  /** The text again, since V8 reads an array twice as fast. A NUL follows it, which ends every loop but a string's. */
  private readonly bytes: Uint8Array;

  constructor(
    private readonly text: string,
    private readonly escapes: JsonEscapes,
  ) {
    this.bytes = scratchBytes(text.length + 1);
    writeLatin1(text, this.bytes, 0);
    this.bytes[text.length] = 0;
    this.tape = new Tape(Math.min(Math.ceil(text.length / BYTES_FOR_A_MARK), MOST_MARKS_EXPECTED));
  }

  document(): void {
    const start = this.afterSpace(0);
    const end = start === this.text.length ? start : this.value(start, 0);
    if (end === FAILED) return;
    const rest = this.afterSpace(end);
    if (rest < this.text.length) this.fail(rest, 'there is more text after the end of the document');
  }

  private afterSpace(start: number): number {
    const { bytes } = this;
    let at = start;
    let byte = bytes[at];
    while (byte <= 32 && (byte === 32 || byte === 10 || byte === 13 || byte === 9)) byte = bytes[++at];
    return at;
  }

  private value(start: number, depth: number): number {
    if (depth > MAX_JSON_DEPTH)
      return this.fail(start, `objects and arrays are nested more than ${MAX_JSON_DEPTH} deep`);
    const byte = this.bytes[start];
    if (byte === QUOTE) return this.string(start, JsonType.STRING);
    if (byte === OPEN_OBJECT) return this.members(start, Mark.OBJECT, CLOSE_OBJECT, depth + 1);
    if (byte === OPEN_ARRAY) return this.members(start, Mark.ARRAY, CLOSE_ARRAY, depth + 1);
    if (byte === MINUS || (byte >= ZERO && byte <= NINE)) return this.number(start);
    if (byte === LETTER_N) return this.word(start, NULL, JsonType.NULL);
    return this.word(start, byte === LETTER_F ? FALSE : TRUE, JsonType.BOOL);
  }

  private members(start: number, kind: number, closer: number, depth: number): number {
    const { bytes } = this;
    let at = this.afterSpace(this.take(kind, start, start + 1));
    if (bytes[at] === closer) return this.take(Mark.CLOSE, at, at + 1);
    for (;;) {
      if (kind === Mark.OBJECT) at = this.name(at);
      if (at !== FAILED) at = this.value(at, depth);
      if (at === FAILED) return FAILED;
      at = this.afterSpace(at);
      if (bytes[at] === closer) return this.take(Mark.CLOSE, at, at + 1);
      if (bytes[at] !== COMMA) return this.fail(at, `a comma or "${String.fromCharCode(closer)}" is expected`);
      at = this.afterSpace(at + 1);
    }
  }

  /** Ends where its value starts. */
  private name(start: number): number {
    if (this.bytes[start] !== QUOTE) return this.fail(start, 'a name in double quotes is expected');
    const end = this.string(start, Mark.NAME);
    if (end === FAILED) return FAILED;
    const colon = this.afterSpace(end);
    return this.bytes[colon] === COLON ? this.afterSpace(colon + 1) : this.fail(colon, 'a colon is expected');
  }

  /** Small enough for V8 to inline, which is why escapes are left to another method. */
  private string(start: number, kind: number): number {
    const { bytes } = this;
    let at = start + 1;
    let byte = bytes[at];
    while (byte !== QUOTE && byte !== BACKSLASH && byte !== 0) byte = bytes[++at];
    return byte === QUOTE ? this.take(kind, start, at + 1) : this.restOfString(start, kind, at);
  }

  private restOfString(start: number, kind: number, from: number): number {
    const { text, bytes } = this;
    let escaped = 0;
    for (let at = from; at < text.length; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) return this.take(kind + escaped, start, at + 1);
      if (byte !== BACKSLASH) continue;
      const isChecked = this.escapes !== 'unchecked';
      const length = isChecked ? escapeAt(text, at, this.escapes === 'long')?.length : 2;
      if (length === undefined) return this.fail(start, 'the string has an escape that is not valid');
      if (isChecked) escaped = ESCAPED;
      at += length - 1;
    }
    return this.fail(start, 'the string has no closing quote');
  }

  private number(start: number): number {
    const { bytes } = this;
    const first = bytes[start] === MINUS ? start + 1 : start;
    const whole = this.afterDigits(first);
    let isValid = whole > first && (whole === first + 1 || bytes[first] !== ZERO);
    let end = whole;
    if (bytes[end] === POINT) {
      end = this.afterDigits(whole + 1);
      isValid &&= end > whole + 1;
    }
    if ((bytes[end] | 32) === LETTER_E) {
      const sign = bytes[end + 1];
      const exponent = sign === PLUS || sign === MINUS ? end + 2 : end + 1;
      end = this.afterDigits(exponent);
      isValid &&= end > exponent;
    }
    return isValid
      ? this.take(end === whole ? JsonType.NUMBER : JsonType.REAL, start, end)
      : this.fail(start, 'the number is not valid');
  }

  private afterDigits(start: number): number {
    const { bytes } = this;
    let end = start;
    while (bytes[end] >= ZERO && bytes[end] <= NINE) end++;
    return end;
  }

  private word(start: number, spelling: Uint8Array, kind: number): number {
    for (let i = 0; i < spelling.length; i++) {
      if (this.bytes[start + i] !== spelling[i]) return this.fail(start, 'a value is expected');
    }
    return this.take(kind, start, start + spelling.length);
  }

  private take(kind: number, start: number, end: number): number {
    this.tape.add(kind, start, end);
    return end;
  }

  private fail(position: number, message: string): number {
    this.fault = { position, message };
    return FAILED;
  }
}

/** After a fault, the tape has what came before it. */
export function scanJson(text: string, escapes: JsonEscapes): { tape: Tape; fault: JsonFault | undefined } {
  const scanner = new Scanner(text, escapes);
  scanner.document();
  return scanner;
}

/** The line counts from 1. The column is the distance from the newline before, or from the start on the first line. */
export function placeOfFault(text: string, position: number): { line: number; column: number } {
  let line = 1;
  let lineBreak = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < position; at = text.indexOf('\n', at + 1)) {
    line++;
    lineBreak = at;
  }
  return { line, column: position - lineBreak };
}
