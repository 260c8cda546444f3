import { decodeEscapes, ESCAPE, isCharacter } from '../../library/c-escapes.ts';
import { integerConstant, realConstant, wrap } from '../check/constants.ts';
import { fail, type Location, unsupported } from '../errors.ts';
import type { Token } from '../preprocess/lexer.ts';
import type { Expression } from '../tree.ts';
import { CHAR, DOUBLE, FLOAT, INT, LONG, UNSIGNED_INT, UNSIGNED_LONG } from '../types.ts';

const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/i;
const REAL = /^((?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+)([fl]?)$/i;

export function numberLiteral({ text, at }: Token): Expression {
  const real = REAL.exec(text);
  if (real) {
    if (/l/i.test(real[2])) unsupported(at, 'long double');
    return realConstant(Number(real[1]), real[2] ? FLOAT : DOUBLE, at);
  }
  if (/^0x.*p/i.test(text)) unsupported(at, 'a hexadecimal floating constant');
  const [, digits, suffix] = INTEGER.exec(text) ?? fail(at, `${text.slice(0, 40)} is not a number`);
  const value = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  const isUnsigned = /u/i.test(suffix);
  const type = [INT, UNSIGNED_INT, LONG, UNSIGNED_LONG].find((candidate) => {
    if (candidate.size === 4 && /l/i.test(suffix)) return false;
    if (candidate.signed && isUnsigned) return false;
    // A decimal constant goes from int straight to long.
    if (candidate === UNSIGNED_INT && !isUnsigned && digits[0] !== '0') return false;
    return wrap(value, candidate) === value;
  });
  return integerConstant(value, type ?? fail(at, `${text.slice(0, 40)} does not fit in 64 bits`), at);
}

export function characterLiteral(token: Token): Expression {
  const bytes = unquote(token);
  if (bytes.length !== 1) fail(token.at, 'a character constant holds exactly one byte; a string has double quotes');
  return integerConstant(wrap(BigInt(bytes.charCodeAt(0)), CHAR), INT, token.at);
}

export function stringLiteral(text: string, at: Location): Expression {
  return { kind: 'string', text, type: { kind: 'array', element: CHAR, length: text.length + 1 }, at };
}

/** The bytes between a literal's quotes. C refuses the escapes that Golf lets through. */
export function unquote({ text, at }: Token): string {
  const inside = text.slice(1, -1);
  for (const [written, hex, octal, short, long, other] of inside.matchAll(ESCAPE)) {
    if (other && 'xuU'.includes(other)) fail(at, `${written} needs hexadecimal digits`);
    if (other) continue;
    const code = octal ? Number.parseInt(octal, 8) : Number.parseInt(hex ?? short ?? long, 16);
    if (octal || hex ? code > 0xff : !isCharacter(code)) fail(at, `the escape ${written.slice(0, 12)} is out of range`);
  }
  return decodeEscapes(inside);
}
