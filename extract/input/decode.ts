import { utf16Mark } from '../../src/runtime/library/byte-order-mark.ts';
import { LIMITS, PageError } from '../limits.ts';

export interface Decoded {
  text: string;
  /** Set where the encoding had to be guessed. */
  guess?: { line: number; message: string };
}

export function tooLarge(): PageError {
  return new PageError(`the page is larger than ${LIMITS.pageBytes >> 20} MB, which is the limit`);
}

/** A page's bytes as clean text, or nothing if they are not text at all. */
export function decodePage(stored: Uint8Array): Decoded | undefined {
  const bytes = unzipped(stored);
  if (bytes.length > LIMITS.pageBytes) throw tooLarge();
  const { text, guess } = decodeText(bytes);
  return text.slice(0, 4096).includes('\0') ? undefined : { text: withoutTerminalMarks(text), guess };
}

export function unzipped(bytes: Uint8Array): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  // Not imported, since most pages are not gzipped and start-up time counts.
  const { gunzipSync } = process.getBuiltinModule('node:zlib');
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS.pageBytes });
  } catch (error) {
    throw error instanceof RangeError ? tooLarge() : new PageError('its gzip data is damaged or cut short');
  }
}

function decodeText(bytes: Uint8Array): Decoded {
  const utf16 = utf16Mark(bytes) ?? unmarkedUtf16(bytes);
  if (utf16) return { text: new TextDecoder(utf16).decode(bytes) };
  const text = new TextDecoder().decode(bytes);
  const damage = text.indexOf('\ufffd');
  if (damage < 0 || Buffer.from(bytes).includes('\ufffd')) return { text };
  const declared = declaredEncoding(text);
  if (declared) {
    return { text: declared.encoding === 'windows-1252' ? decodeWindows1252(bytes) : declared.decode(bytes) };
  }
  const line = text.slice(0, damage).split('\n').length;
  // One well-formed character of several bytes is hardly ever an accident of a code page.
  if (/[^\0-\x7f\ufffd]/.test(text)) {
    return { text, guess: { line, message: 'this line has bytes that are not UTF-8, which were read as \ufffd' } };
  }
  const message = 'the page is not UTF-8, so it was read as Windows-1252; if that is wrong, save it as UTF-8';
  return { text: decodeWindows1252(bytes), guess: { line, message } };
}

/** The encoding other than UTF-8 that an HTML page names for itself, if Node knows it. */
function declaredEncoding(text: string): TextDecoder | undefined {
  const label = /<meta [^>]*charset=["']?([\w-]+)/i.exec(text.slice(0, 2048))?.[1];
  try {
    return label === undefined || /^utf/i.test(label) ? undefined : new TextDecoder(label);
  } catch {
    return undefined;
  }
}

/** Node 20's TextDecoder takes this code page for Latin-1, which has control codes in place of these. */
const WINDOWS_1252_FROM_128 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function decodeWindows1252(bytes: Uint8Array): string {
  const latin1 = Buffer.from(bytes).toString('latin1');
  return latin1.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252_FROM_128[character.charCodeAt(0) - 128]);
}

/** Known by the zero in every other byte of ASCII text. */
function unmarkedUtf16(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const start = bytes.subarray(0, 64);
  const zerosAt = (parity: number): number => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zerosAt(1) > start.length / 3 && zerosAt(0) === 0) return 'utf-16le';
  if (zerosAt(0) > start.length / 3 && zerosAt(1) === 0) return 'utf-16be';
  return undefined;
}

/** Line ends of other systems, and what `man` adds for a terminal: colours, links and overstrikes. */
function withoutTerminalMarks(text: string): string {
  if (!/[\r\b\x1b\x1a\ufeff]/.test(text)) return text;
  return text
    .replace(/\r\r\n|\r\n?/g, '\n')
    .replace(/\x1b\[[\d;:]{0,40}[A-Za-z]|\x1b\]8;[^\x07\x1b\n]*(?:\x07|\x1b\\)/g, '')
    .replace(/[^\n][\b]/gu, '')
    .replace(/^\ufeff|\x1a$/g, '');
}
