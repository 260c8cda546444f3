import { encodeUtf8 } from '../values/latin1.ts';

const CONTROLS: Record<string, string> = { a: '\x07', b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
export const ESCAPE = /\\(?:x([\da-fA-F]+)|([0-7]{1,3})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))/gs;

/** Whether a `\u` or `\U` escape may name it. */
export function isCharacter(code: number): boolean {
  return code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

/** Decodes C's escapes as gcc does: a backslash before any other character is dropped. */
export function decodeEscapes(text: string): string {
  return text.replace(ESCAPE, (sequence, hex, octal, short, long, other): string => {
    if (other !== undefined) return CONTROLS[other] ?? other;
    if (hex) return String.fromCharCode(Number.parseInt(hex.slice(-2), 16));
    if (octal) return String.fromCharCode(Number.parseInt(octal, 8) & 0xff);
    const code = Number.parseInt(short ?? long, 16);
    return isCharacter(code) ? encodeUtf8(String.fromCodePoint(code)) : sequence;
  });
}
