import type { Output } from '../request/output.ts';
import { bytesToLatin1, latin1ToBytes, writeLatin1 } from '../values/latin1.ts';

/** What each byte becomes. A cell is its text padded with zeros to eight bytes, which move at once as a double. */
interface Escapes {
  cells: Float64Array;
  lengths: Uint8Array;
}

const CELL = 8;
const BYTES_AT_ONCE = 2048;
const SOURCE = new Uint8Array(BYTES_AT_ONCE);
const PIECE = new Uint8Array(BYTES_AT_ONCE * CELL);
const PIECE_VIEW = new DataView(PIECE.buffer);

function escapesOf(textFor: (character: string, byte: number) => string): Escapes {
  const texts = Array.from({ length: 256 }, (_, byte) => textFor(String.fromCharCode(byte), byte));
  const view = new DataView(latin1ToBytes(texts.map((text) => text.padEnd(CELL, '\0')).join('')).buffer);
  return {
    cells: Float64Array.from(texts, (_, byte) => view.getFloat64(byte * CELL, true)),
    lengths: Uint8Array.from(texts, (text) => text.length),
  };
}

/** Copies whole cells with no test on the way, so `target` needs room for a cell for each byte. Gives the end. */
function escapeInto(target: DataView, offset: number, { cells, lengths }: Escapes, text: string): number {
  const count = text.length;
  writeLatin1(text, SOURCE, 0);
  let at = offset;
  for (let i = 0; i < count; i++) {
    const byte = SOURCE[i];
    target.setFloat64(at, cells[byte], true);
    at = (at + lengths[byte]) | 0;
  }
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

export const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
};
const SPECIAL_IN_WEB = /[&<>"']/;
const SPECIAL_IN_URL = /[^\w.~-]/;

let forWeb: Escapes | undefined;
let forUrl: Escapes | undefined;

function webEscapes(): Escapes {
  forWeb ??= escapesOf((character) => ENTITIES[character] ?? character);
  return forWeb;
}

function urlEscapes(): Escapes {
  forUrl ??= escapesOf((character, byte) =>
    SPECIAL_IN_URL.test(character) ? `%${byte.toString(16).toUpperCase().padStart(2, '0')}` : character,
  );
  return forUrl;
}

export function webEncode(latin1: string): string {
  return SPECIAL_IN_WEB.test(latin1) ? escaped(webEscapes(), latin1) : latin1;
}

export function urlEncode(latin1: string): string {
  return SPECIAL_IN_URL.test(latin1) ? escaped(urlEscapes(), latin1) : latin1;
}

export function writeWebEncoded(output: Output, latin1: string): void {
  writeEscaped(output, webEscapes(), latin1);
}

export function writeUrlEncoded(output: Output, latin1: string): void {
  writeEscaped(output, urlEscapes(), latin1);
}
