import { beforeNul } from './ascii.ts';
import { formatReal } from './c-printf-real.ts';
import { hasSignBit } from './libm.ts';

/** One `%...` directive. `*` stands for a width or precision that comes from the arguments. */
export interface Conversion {
  flags: string;
  width: number | '*';
  precision: number | '*' | undefined;
  /** The length modifier as written: `l`, `ll`, `hh`, `z` and so on, or empty. */
  size: string;
  specifier: string;
}

export type FormatPiece = string | Conversion;

/** A format that C leaves undefined, or arguments that do not suit it. The caller adds file and line. */
export class FormatError extends Error {}

/** Wider fields would only exhaust memory. */
const MAX_FIELD = 1 << 26;
const DIRECTIVE = /%([-+ #0']*)(\*|[1-9]\d*)?(?:\.(\*|\d*))?(hh|ll|[hlLqjzt])?([diuoxXcspfFeEgGaA%])/y;
const INTEGER_BITS: Readonly<Record<string, number>> = { hh: 8, h: 16, '': 32 };
const RADIX: Readonly<Record<string, number>> = { o: 8, x: 16, X: 16, p: 16 };

/** Splits a format into text and conversions, so that a constant format is read and checked once. */
export function parseFormat(format: string): FormatPiece[] {
  const pieces: FormatPiece[] = [];
  let done = 0;
  for (let at = format.indexOf('%'); at >= 0; at = format.indexOf('%', done)) {
    DIRECTIVE.lastIndex = at;
    const match = DIRECTIVE.exec(format);
    if (!match) throw new FormatError(`unknown conversion "${format.slice(at, at + 4)}" in the format`);
    if (at > done) pieces.push(format.slice(done, at));
    done = DIRECTIVE.lastIndex;
    const [, flags, width, precision, size = '', specifier] = match;
    if (specifier === '%') pieces.push('%');
    else pieces.push({ flags, width: amount(width) ?? 0, precision: amount(precision), size, specifier });
  }
  if (done < format.length) pieces.push(format.slice(done));
  return pieces;
}

function amount(text: string | undefined): number | '*' | undefined {
  return text === undefined || text === '*' ? text : Number(text);
}

export type ArgumentKind = 'integer' | 'real' | 'string' | 'pointer';

/** What each argument of a format must be, in order. */
export function argumentKinds(pieces: readonly FormatPiece[]): ArgumentKind[] {
  const kinds: ArgumentKind[] = [];
  for (const piece of pieces) {
    if (typeof piece === 'string') continue;
    if (piece.width === '*') kinds.push('integer');
    if (piece.precision === '*') kinds.push('integer');
    kinds.push(kindOf(piece.specifier));
  }
  return kinds;
}

function kindOf(specifier: string): ArgumentKind {
  if (specifier === 's') return 'string';
  if (specifier === 'p') return 'pointer';
  return 'diuoxXc'.includes(specifier) ? 'integer' : 'real';
}

/** Gives the text of a `%s` argument. It need not read past `limit` bytes. */
export type TextReader = (argument: unknown, limit: number | undefined) => string;

function plainText(argument: unknown): string {
  if (typeof argument !== 'string') throw new FormatError('%s needs a string');
  return beforeNul(argument);
}

/**
 * C's `sprintf`, as glibc has it in the C locale. Strings are Latin-1, one character a byte; integers are numbers or
 * BigInts, cut to the width of their conversion as C does (`%d` is 32 bits, `%ld` is 64).
 */
export function printf(
  format: string | readonly FormatPiece[],
  args: readonly unknown[],
  readText: TextReader = plainText,
): string {
  let used = 0;
  const next = (): unknown => {
    if (used >= args.length) throw new FormatError('the format needs more arguments than it was given');
    return args[used++];
  };
  let result = '';
  for (const piece of typeof format === 'string' ? parseFormat(format) : format) {
    result += typeof piece === 'string' ? piece : convert(piece, next, readText);
  }
  return result;
}

function convert(conversion: Conversion, next: () => unknown, readText: TextReader): string {
  const { size, specifier } = conversion;
  const signedWidth = conversion.width === '*' ? Number(numeric(next(), '*')) : conversion.width;
  const flags = signedWidth < 0 ? `${conversion.flags}-` : conversion.flags;
  const width = Math.abs(signedWidth);
  const stated = conversion.precision === '*' ? Number(numeric(next(), '*')) : conversion.precision;
  const precision = stated !== undefined && stated < 0 ? undefined : stated;
  if (width > MAX_FIELD || (specifier !== 's' && (precision ?? 0) > MAX_FIELD)) {
    throw new FormatError(`a width or precision may be at most ${MAX_FIELD}`);
  }
  if (specifier === 's') return pad('', readText(next(), precision).slice(0, precision), flags, width, false);

  const value = numeric(next(), specifier);
  if (kindOf(specifier) === 'real') {
    const real = Number(value);
    const { prefix, digits } = formatReal(Math.abs(real), specifier, precision, flags.includes('#'));
    return pad(sign(hasSignBit(real), flags) + prefix, digits, flags, width, Number.isFinite(real));
  }
  if (typeof value === 'number' && !Number.isInteger(value)) throw new FormatError(`%${specifier} needs an integer`);
  if (specifier === 'c') return pad('', String.fromCharCode(Number(narrow(value, 8, false))), flags, width, false);
  if (specifier === 'p' && value === 0) return pad('', '(nil)', flags, width, false);
  const bits = specifier === 'p' ? 64 : (INTEGER_BITS[size] ?? 64);
  return formatInteger(narrow(value, bits, 'di'.includes(specifier)), specifier, flags, width, precision);
}

function numeric(value: unknown, specifier: string): number | bigint {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  throw new FormatError(`%${specifier} needs a number`);
}

function narrow(value: number | bigint, bits: number, signed: boolean): number | bigint {
  const limit = 2 ** Math.min(bits - 1, 53);
  if (typeof value === 'number' && value < limit && value >= (signed ? -limit : 0)) return value;
  return signed ? BigInt.asIntN(bits, BigInt(value)) : BigInt.asUintN(bits, BigInt(value));
}

function formatInteger(
  value: number | bigint,
  specifier: string,
  flags: string,
  width: number,
  precision: number | undefined,
): string {
  const magnitude = (value < 0 ? -value : value).toString(RADIX[specifier] ?? 10);
  const isZero = magnitude === '0';
  let digits = isZero && precision === 0 ? '' : magnitude.padStart(precision ?? 0, '0');
  let prefix = 'di'.includes(specifier) ? sign(value < 0, flags) : '';
  if (flags.includes('#') || specifier === 'p') {
    if (specifier === 'o' && digits[0] !== '0') digits = `0${digits}`;
    if (RADIX[specifier] === 16 && !isZero) prefix = specifier === 'X' ? '0X' : '0x';
  }
  return pad(prefix, specifier === 'X' ? digits.toUpperCase() : digits, flags, width, precision === undefined);
}

function sign(isNegative: boolean, flags: string): string {
  if (isNegative) return '-';
  if (flags.includes('+')) return '+';
  return flags.includes(' ') ? ' ' : '';
}

function pad(prefix: string, body: string, flags: string, width: number, zerosAllowed: boolean): string {
  if (flags.includes('-')) return (prefix + body).padEnd(width);
  if (zerosAllowed && flags.includes('0')) return prefix + body.padStart(width - prefix.length, '0');
  return (prefix + body).padStart(width);
}
