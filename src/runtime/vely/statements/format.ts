import { formatted } from '../../c/libc/printf.ts';
import type { Pointer } from '../../c/machine/memory.ts';
import { input, list } from '../table/clauses.ts';

/** A printf format and its arguments. */
export const formatClause = list(input<unknown>('any'));

export function format([pattern, ...args]: unknown[]): string {
  return formatted(pattern as Pointer, args);
}
