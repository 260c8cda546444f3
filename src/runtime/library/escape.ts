import type { Output } from '../request/output.ts';
import { bytesToLatin1, writeLatin1 } from '../values/latin1.ts';

/** What each byte becomes, in a cell of eight bytes: its text, and in the last that text's length. */
type Escapes = Int32Array;

const CELL = 8;
const BYTES_AT_ONCE = 2048;
const PIECE = new Uint8Array(BYTES_AT_ONCE * CELL);
const PIECE_VIEW = new DataView(PIECE.buffer);

function escapesOf(textFor: (character: string, byte: number) => string): Escapes {
  const cells = new Uint8Array(256 * CELL);
  for (let byte = 0; byte < 256; byte++) {
    const text = textFor(String.fromCharCode(byte), byte);
    writeLatin1(text, cells, byte * CELL);
    cells[(byte + 1) * CELL - 1] = text.length;
  }
  const view = new DataView(cells.buffer);
  return new Int32Array(cells.length / 4).map((_, word) => view.getInt32(word * 4, true));
}

/** Copies whole cells with no test on the way, so `target` needs room for a cell for each byte. Gives the end. */
function escapeInto(target: DataView, offset: number, escapes: Escapes, text: string): number {
  let at = offset;
  for (let i = 0; i < text.length; i++) {
    const word = (text.charCodeAt(i) & 0xff) * 2;
    const tail = escapes[word + 1];
    target.setInt32(at, escapes[word], true);
    target.setInt32(at + 4, tail, true);
    at += tail >> 24;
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
