import { encodeUtf8 } from '../values/latin1.ts';

const CONTROLS: Record<string, string> = { a: '\x07', b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const ESCAPE = /\\(?:x([\da-fA-F]+)|([0-7]{1,3})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))/gs;

/** Decodes C's escapes. `onInvalid` gives what stands for one that C does not have. */
export function decodeEscapes(text: string, onInvalid: (sequence: string) => string): string {
  return text.replace(ESCAPE, (sequence, hex, octal, short, long, other): string => {
    if (other !== undefined) return CONTROLS[other] ?? (`\\"'?`.includes(other) ? other : onInvalid(sequence));
    const code = octal ? Number.parseInt(octal, 8) : Number.parseInt(hex ?? short ?? long, 16);
    if (hex || octal) return code > 0xff ? onInvalid(sequence) : String.fromCharCode(code);
    return code > 0x10ffff ? onInvalid(sequence) : encodeUtf8(String.fromCodePoint(code));
  });
}
