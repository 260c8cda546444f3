import { UserError } from '../user-error.ts';
import { decodeUtf8 } from '../values/latin1.ts';

/** A place in a source file. Lines and columns count from 1; columns are bytes. */
export interface Position {
  file: string;
  line: number;
  column: number;
  /** The line as it is in the file, in Latin-1. */
  sourceLine: string;
}

const WIDEST_EXCERPT = 160;

/** `file:line: kind: cause`, then the source line with a caret under the place. */
export function describeAt({ file, line, column, sourceLine }: Position, kind: string, cause: string): string {
  const from = Math.max(0, column - 1 - WIDEST_EXCERPT / 2);
  const shown = (text: string): string => decodeUtf8(text).replace(/[\x00-\x1f\x7f]/g, ' ');
  const excerpt = shown(sourceLine.slice(from, from + WIDEST_EXCERPT));
  const indent = ' '.repeat([...shown(sourceLine.slice(from, column - 1))].length);
  const gutter = String(line).padStart(5);
  return `${file}:${line}: ${kind}: ${decodeUtf8(cause)}\n${gutter} | ${excerpt}\n${' '.repeat(gutter.length)} | ${indent}^`;
}

/** A program that does not build. The message is ready to print. */
export class CompileError extends UserError {
  override name = 'CompileError';
  readonly reason: string;

  /** `cause` is in Latin-1, since it may quote the source. */
  constructor(
    readonly position: Position,
    cause: string,
  ) {
    super(describeAt(position, 'error', cause));
    this.reason = decodeUtf8(cause);
  }
}
