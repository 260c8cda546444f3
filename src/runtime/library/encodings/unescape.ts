import { bytesToLatin1 } from '../../values/latin1.ts';
import { hexDigit } from './hex.ts';

const CHARACTERS: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const [PERCENT, PLUS, SPACE] = [37, 43, 32];

/** Undoes `webEncode`, and leaves every other entity as it is. */
export function webDecode(text: string): string {
  return text.replace(/&(amp|lt|gt|quot|apos);/g, (_entity, name: string) => CHARACTERS[name]);
}

/** On a bad escape, `text` is what came before it and `badDigit` the index where a digit should be. */
export function urlDecode(encoded: string): { text: string; badDigit?: number } {
  const bytes = new Uint8Array(encoded.length);
  let length = 0;
  for (let at = 0; at < encoded.length; at++) {
    let byte = encoded.charCodeAt(at);
    if (byte === PLUS) byte = SPACE;
    else if (byte === PERCENT) {
      const high = hexDigit(encoded.charCodeAt(at + 1));
      const low = hexDigit(encoded.charCodeAt(at + 2));
      if (high < 0 || low < 0) return { text: bytesToLatin1(bytes, 0, length), badDigit: at + (high < 0 ? 1 : 2) };
      byte = high * 16 + low;
      at += 2;
    }
    bytes[length++] = byte;
  }
  return { text: bytesToLatin1(bytes, 0, length) };
}
