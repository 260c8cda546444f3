import { bytesToLatin1, scratchBytes } from '../../values/latin1.ts';
import { ENTITIES } from '../escape.ts';
import { hexDigit } from './hex.ts';

const ENTITY_PAIRS = Object.entries(ENTITIES);
const [PERCENT, PLUS, SPACE] = [37, 43, 32];

/** Undoes `webEncode`, and leaves every other entity as it is. */
export function webDecode(text: string): string {
  let decoded = '';
  let done = 0;
  for (let at = text.indexOf('&'); at >= 0; at = text.indexOf('&', at + 1)) {
    const pair = ENTITY_PAIRS.find((each) => text.startsWith(each[1], at));
    if (!pair) continue;
    decoded += text.slice(done, at) + pair[0];
    done = at + pair[1].length;
  }
  return decoded + text.slice(done);
}

/** On a bad escape, `text` is what came before it and `badDigit` the index where a digit should be. */
export function urlDecode(encoded: string): { text: string; badDigit?: number } {
  const bytes = scratchBytes(encoded.length);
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
