import { integerConstant, realConstant, wrap } from '../check/constants.ts';
import { fail, type Location, unsupported } from '../errors.ts';
import type { Token } from '../preprocess/lexer.ts';
import type { Expression } from '../tree.ts';
import { CHAR, DOUBLE, FLOAT, INT, LONG, UNSIGNED_INT, UNSIGNED_LONG } from '../types.ts';

const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/i;
const REAL = /^((?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+)([fl]?)$/i;
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]+)|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))/gs;
const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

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
    if (candidate.signed ? isUnsigned : !isUnsigned && digits[0] !== '0' && candidate.size === 4) return false;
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

/** The bytes between a literal's quotes. */
export function unquote({ text, at }: Token): string {
  return text.slice(1, -1).replace(ESCAPE, (written, octal, hex, short, long, other): string => {
    if (other !== undefined) {
      return 'xuU'.includes(other) ? fail(at, `${written} needs hexadecimal digits`) : (NAMED_ESCAPES[other] ?? other);
    }
    const code = octal ? Number.parseInt(octal, 8) : Number.parseInt(hex ?? short ?? long, 16);
    if (code > (octal || hex ? 0xff : 0x10ffff)) fail(at, `the escape ${written.slice(0, 12)} is out of range`);
    if (octal || hex) return String.fromCharCode(code);
    return String.fromCharCode(...new TextEncoder().encode(String.fromCodePoint(code)));
  });
}
