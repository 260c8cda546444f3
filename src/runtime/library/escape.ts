import type { Output } from '../request/output.ts';
import { bytesToLatin1, latin1ToBytes, writeLatin1 } from '../values/latin1.ts';

/** Where an encoding's rows start in the tables. */
type Escapes = number;

const CELL = 8;
const FOR_WEB: Escapes = 0;
const FOR_URL: Escapes = 256;

// What each byte becomes: its text, padded to eight bytes that move at once as a double, and that text's length.
// One pair of constant tables serves both encodings, since V8 then reads them with no check.
const CELLS = new Float64Array(512);
const LENGTHS = new Uint8Array(512);

const BYTES_AT_ONCE = 2048;
const ARRAY_PAYS_FROM = 48;
const SOURCE = new Uint8Array(BYTES_AT_ONCE);
const PIECE = new Uint8Array(BYTES_AT_ONCE * CELL);
const PIECE_VIEW = new DataView(PIECE.buffer);

export const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
};
const SPECIAL_IN_WEB = /[&<>"']/;
const SPECIAL_IN_URL = /[^\w.~-]/;

function textFor(escapes: Escapes, byte: number): string {
  const character = String.fromCharCode(byte);
  if (escapes === FOR_WEB) return ENTITIES[character] ?? character;
  return SPECIAL_IN_URL.test(character) ? `%${byte.toString(16).toUpperCase().padStart(2, '0')}` : character;
}

function fillRows(escapes: Escapes): void {
  const texts = Array.from({ length: 256 }, (_, byte) => textFor(escapes, byte));
  const view = new DataView(latin1ToBytes(texts.map((text) => text.padEnd(CELL, '\0')).join('')).buffer);
  for (const [byte, { length }] of texts.entries()) {
    CELLS[escapes + byte] = view.getFloat64(byte * CELL, true);
    LENGTHS[escapes + byte] = length;
  }
}

function putCell(target: DataView, at: number, row: number): number {
  target.setFloat64(at, CELLS[row], true);
  return (at + LENGTHS[row]) | 0;
}

/** Copies whole cells with no test on the way, so `target` needs room for a cell for each byte. Gives the end. */
function escapeInto(target: DataView, offset: number, escapes: Escapes, text: string): number {
  if (LENGTHS[escapes] === 0) fillRows(escapes);
  if (text.length >= ARRAY_PAYS_FROM) return escapeLongInto(target, offset, escapes, text);
  let at = offset;
  for (let i = 0; i < text.length; i++) at = putCell(target, at, escapes | (text.charCodeAt(i) & 0xff));
  return at;
}

/** V8 reads an array twice as fast as a string. */
function escapeLongInto(target: DataView, offset: number, escapes: Escapes, text: string): number {
  writeLatin1(text, SOURCE, 0);
  let at = offset;
  for (let i = 0, { length } = text; i < length; i++) at = putCell(target, at, escapes | SOURCE[i]);
  return at;
}

function escaped(escapes: Escapes, text: string): string {
  let result = '';
  for (let start = 0; start < text.length; start += BYTES_AT_ONCE) {
    result += bytesToLatin1(PIECE, 0, escapeInto(PIECE_VIEW, 0, escapes, text.slice(start, start + BYTES_AT_ONCE)));
  }
  return result;
}

/** Pages print much escaped text, so this makes no string on the way. */
function writeEscaped(output: Output, escapes: Escapes, text: string): void {
  if (text.length <= BYTES_AT_ONCE) {
    output.reserve(text.length * CELL);
    output.length = escapeInto(output.view, output.length, escapes, text);
    return;
  }
  for (let start = 0; start < text.length; start += BYTES_AT_ONCE) {
    writeEscaped(output, escapes, text.slice(start, start + BYTES_AT_ONCE));
  }
}

export function webEncode(latin1: string): string {
  return SPECIAL_IN_WEB.test(latin1) ? escaped(FOR_WEB, latin1) : latin1;
}

export function urlEncode(latin1: string): string {
  return SPECIAL_IN_URL.test(latin1) ? escaped(FOR_URL, latin1) : latin1;
}

export function writeWebEncoded(output: Output, latin1: string): void {
  writeEscaped(output, FOR_WEB, latin1);
}

export function writeUrlEncoded(output: Output, latin1: string): void {
  writeEscaped(output, FOR_URL, latin1);
}
