import { beforeNul } from '../../library/ascii.ts';
import { type Conversion, FormatError, type FormatPiece, parseFormat, printf } from '../../library/c-printf.ts';
import { list } from '../../table/clauses.ts';
import type { Code, Emitter, Operand } from '../../table/emitter.ts';
import type { TypeName } from '../../values/types.ts';

/** A constant format, then its arguments. */
export const formatAndArguments = list(['string', 'number', 'bool', 'double']);

/** The functions that `formatCode` calls. One statement lists them, which serves all. */
export const formatLibrary = { printf, beforeNul };

function spelling({ size, specifier }: Conversion): string {
  return size + specifier;
}

function typesFor({ specifier }: Conversion): TypeName[] {
  if (specifier === 's') return ['string'];
  return 'feg'.includes(specifier) ? ['double'] : ['number', 'bool'];
}

function readFormat(emitter: Emitter, format: Operand): FormatPiece[] {
  if (typeof format.constant !== 'string') return emitter.fail('the format must be a string literal');
  try {
    return parseFormat(format.constant);
  } catch (error) {
    if (error instanceof FormatError) emitter.fail(error.message);
    throw error;
  }
}

function conversionCode(emitter: Emitter, conversion: Conversion, argument: Operand | undefined): Code {
  const { flags, width, precision, size, specifier } = conversion;
  const { formatConversions, title } = emitter.dialect;
  const name = `%${spelling(conversion)}`;
  if (!formatConversions.includes(spelling(conversion))) {
    emitter.fail(`${title} has no ${name} in formats, only ${formatConversions.map((each) => `%${each}`).join(' ')}`);
  }
  const [type] = typesFor(conversion);
  if (!/^0*$/.test(flags) || width === '*' || precision === '*' || (precision !== undefined && type !== 'double')) {
    emitter.fail(`${name} takes a width in digits${type === 'double' ? ' and a precision' : ''}, and no other flags`);
  }
  if (!argument) return emitter.fail(`the format has a ${name} with no argument`);
  if (!typesFor(conversion).includes(argument.type)) emitter.fail(`${name} needs a ${type}, not a ${argument.type}`);
  const value = argument.type === 'bool' ? `Number(${argument.code})` : argument.text;
  if (width === 0 && specifier === 's') return emitter.call(beforeNul, value);
  if (width === 0 && name === '%ld') return value;
  // The language's %h is 32 bits wide, where C's is 16.
  const piece = emitter.persistent(emitter.constant([{ ...conversion, size: size === 'h' ? '' : size }]));
  return emitter.call(printf, piece, `[${value}]`);
}

/** Code that gives the formatted Latin-1 text. The format is checked against its arguments now. */
export function formatCode(emitter: Emitter, [format, ...args]: Operand[]): Code {
  let used = 0;
  const parts = readFormat(emitter, format).map((piece) =>
    typeof piece === 'string' ? emitter.constant(piece) : conversionCode(emitter, piece, args[used++]),
  );
  if (used < args.length) emitter.fail(`the format takes ${used} of the ${args.length} arguments`);
  return `(${['""', ...parts].join(' + ')})`;
}
