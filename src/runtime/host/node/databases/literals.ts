import { isUtf8 } from 'node:buffer';
import { isAscii } from '../../../library/ascii.ts';

// An input as a quoted literal, for where it cannot be bound. No literal holds a line break or the end of a comment,
// so an input stays harmless even where its '%s' stands in a comment.

export function isUtf8Text(latin1: string): boolean {
  return isAscii(latin1) || isUtf8(Buffer.from(latin1, 'latin1'));
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

function hexOf(latin1: string): string {
  return Buffer.from(latin1, 'latin1').toString('hex');
}

export function sqliteLiteral(input: string): string {
  if (!isUtf8Text(input) || input.includes('\0')) return `x'${hexOf(input)}'`;
  return /\n|\*\//.test(input) ? `(cast(x'${hexOf(input)}' as text))` : quoted(input);
}

/** The E form means the same whatever the server's settings. A `$` could end the dollar quotes around a block. */
export function postgresLiteral(input: string): string {
  const special = isUtf8Text(input) ? /[\0\n\r\\$*]/g : /[\0\n\r\\$*\x80-\xff]/g;
  const escaped = input.replace(special, (byte) => `\\x${hexOf(byte)}`);
  return escaped === input ? quoted(input) : ` E${quoted(escaped)}`;
}

/** Backslashes and all else that depends on the session's SQL mode go in hexadecimal. */
export function mariadbLiteral(input: string): string {
  if (!isUtf8Text(input)) return ` x'${hexOf(input)}'`;
  return /[\0\n\r\\]|\*\//.test(input) ? ` _utf8mb4 x'${hexOf(input)}'` : quoted(input);
}
