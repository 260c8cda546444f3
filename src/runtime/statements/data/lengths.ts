import type { Int } from '../../values/int.ts';
import { lengthWithin, type Str } from '../../values/str.ts';

/** The part of a string that a length clause selects. With no length, or a negative one, that is all of it. */
export function leading(whole: Str, length: Int | undefined, clause = 'input-length'): Str {
  return length === undefined || length < 0 ? whole : whole.slice(0, lengthWithin(length, whole.length, clause));
}
