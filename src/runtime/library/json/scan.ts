import { scratchBytes, writeLatin1 } from '../../values/latin1.ts';
import { escapeAt } from '../encodings/utf.ts';
import { ESCAPED, JsonType, Mark, Tape } from './tape.ts';

/** How many objects and arrays may enclose a value, as in the original. */
export const MAX_JSON_DEPTH = 30;

/** Which escapes a string may hold: any at all, left as they are; those of JSON; or those and \U with eight digits. */
export type JsonEscapes = 'unchecked' | 'standard' | 'long';

const [QUOTE, PLUS, COMMA, MINUS, POINT, ZERO, NINE, COLON] = [34, 43, 44, 45, 46, 48, 57, 58];
const [OPEN_ARRAY, BACKSLASH, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [91, 92, 93, 123, 125];
const [LETTER_E, LETTER_F, LETTER_N] = [101, 102, 110];
const END = -1;
/** Room on the tape costs nothing until it is used, so the guess is generous. */
const BYTES_FOR_A_MARK = 3;
const MOST_MARKS_EXPECTED = 1 << 22;

export interface JsonFault {
  /** Where the offending token starts. */
  position: number;
  message: string;
}

/** Checks a document and notes where its parts are. It makes no string. Each method gives false once there is a fault. */
class Scanner {
  readonly tape: Tape;
  fault: JsonFault | undefined;
  private at = 0;
  /** The text again, since V8 reads an array twice as fast. */
  private readonly bytes: Uint8Array;

  constructor(
    private readonly text: string,
    private readonly escapes: JsonEscapes,
  ) {
    this.bytes = scratchBytes(text.length).subarray(0, text.length);
    writeLatin1(text, this.bytes, 0);
    this.tape = new Tape(Math.min(Math.ceil(text.length / BYTES_FOR_A_MARK), MOST_MARKS_EXPECTED));
  }

  document(): void {
    if (this.nextToken() === END || !this.value(0)) return;
    if (this.nextToken() !== END) this.fail('there is more text after the end of the document');
  }

  private byteAt(index: number): number {
    return index < this.bytes.length ? this.bytes[index] : END;
  }

  /** Skips white space, and gives the byte after it. */
  private nextToken(): number {
    let byte = this.byteAt(this.at);
    while (byte <= 32 && (byte === 32 || byte === 10 || byte === 13 || byte === 9)) byte = this.byteAt(++this.at);
    return byte;
  }

  private value(depth: number): boolean {
    const byte = this.nextToken();
    if (depth > MAX_JSON_DEPTH) return this.fail(`objects and arrays are nested more than ${MAX_JSON_DEPTH} deep`);
    if (byte === QUOTE) return this.string(JsonType.STRING);
    if (byte === OPEN_OBJECT) return this.members(Mark.OBJECT, CLOSE_OBJECT, depth + 1);
    if (byte === OPEN_ARRAY) return this.members(Mark.ARRAY, CLOSE_ARRAY, depth + 1);
    if (byte === MINUS || (byte >= ZERO && byte <= NINE)) return this.number();
    if (byte === LETTER_N) return this.word('null', JsonType.NULL);
    return this.word(byte === LETTER_F ? 'false' : 'true', JsonType.BOOL);
  }

  private members(kind: number, closer: number, depth: number): boolean {
    this.take(kind, this.at + 1);
    if (this.nextToken() === closer) return this.take(Mark.CLOSE, this.at + 1);
    while ((kind === Mark.ARRAY || this.name()) && this.value(depth)) {
      const byte = this.nextToken();
      if (byte === closer) return this.take(Mark.CLOSE, this.at + 1);
      if (byte !== COMMA) return this.fail(`a comma or "${String.fromCharCode(closer)}" is expected`);
      this.at++;
    }
    return false;
  }

  private name(): boolean {
    if (this.nextToken() !== QUOTE) return this.fail('a name in double quotes is expected');
    if (!this.string(Mark.NAME)) return false;
    if (this.nextToken() !== COLON) return this.fail('a colon is expected');
    this.at++;
    return true;
  }

  private string(kind: number): boolean {
    const { text, bytes } = this;
    let escaped = 0;
    for (let at = this.at + 1; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) return this.take(kind + escaped, at + 1);
      if (byte !== BACKSLASH) continue;
      const isChecked = this.escapes !== 'unchecked';
      const length = isChecked ? escapeAt(text, at, this.escapes === 'long')?.length : 2;
      if (length === undefined) return this.fail('the string has an escape that is not valid');
      if (isChecked) escaped = ESCAPED;
      at += length - 1;
    }
    return this.fail('the string has no closing quote');
  }

  private number(): boolean {
    const first = this.byteAt(this.at) === MINUS ? this.at + 1 : this.at;
    const whole = this.afterDigits(first);
    let isValid = whole > first && (whole === first + 1 || this.byteAt(first) !== ZERO);
    let end = whole;
    if (this.byteAt(end) === POINT) {
      end = this.afterDigits(whole + 1);
      isValid &&= end > whole + 1;
    }
    if ((this.byteAt(end) | 32) === LETTER_E) {
      const sign = this.byteAt(end + 1);
      const exponent = sign === PLUS || sign === MINUS ? end + 2 : end + 1;
      end = this.afterDigits(exponent);
      isValid &&= end > exponent;
    }
    return isValid
      ? this.take(end === whole ? JsonType.NUMBER : JsonType.REAL, end)
      : this.fail('the number is not valid');
  }

  private afterDigits(start: number): number {
    let end = start;
    for (let byte = this.byteAt(end); byte >= ZERO && byte <= NINE; byte = this.byteAt(end)) end++;
    return end;
  }

  private word(spelling: string, kind: number): boolean {
    for (let i = 0; i < spelling.length; i++) {
      if (this.byteAt(this.at + i) !== spelling.charCodeAt(i)) return this.fail('a value is expected');
    }
    return this.take(kind, this.at + spelling.length);
  }

  private take(kind: number, end: number): true {
    this.tape.add(kind, this.at, end);
    this.at = end;
    return true;
  }

  private fail(message: string): false {
    this.fault = { position: this.at, message };
    return false;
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
