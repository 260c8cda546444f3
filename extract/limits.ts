import { UserError } from '../src/runtime/user-error.ts';

/** Each is far above real use: the largest page of the manuals is 90 KB, and Debian's largest is under 2 MB. */
export const LIMITS = {
  /** After gunzip. */
  pageBytes: 8 * 2 ** 20,
  /** Lists in lists, quotes in quotes, elements in elements. */
  treeDepth: 200,
  /** Roff macros, strings and `.so` files within each other. */
  roffDepth: 64,
  /** What those may add to one page. */
  roffExpansion: 16 * 2 ** 20,
};

/** A page that cannot be read. Readers know the line; whoever calls them knows the file. */
export class PageError extends UserError {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}
