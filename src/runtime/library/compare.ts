import type { Int } from '../values/int.ts';
import { beforeNul, lowerAscii } from './ascii.ts';

function comparable(text: string, ignoresCase: boolean, length: Int | undefined): string {
  const head = length === undefined || length < 0 ? text : text.slice(0, Number(length));
  return ignoresCase ? lowerAscii(beforeNul(head)) : head;
}

/** Negative, zero or positive, by unsigned bytes. Like strcmp, it sees nothing past a NUL. */
export function compareText(left: string, right: string, ignoresCase: boolean, length?: Int): number {
  const a = beforeNul(comparable(left, ignoresCase, length));
  const b = beforeNul(comparable(right, ignoresCase, length));
  return a < b ? -1 : Number(a > b);
}

export function equalsText(left: string, right: string, ignoresCase: boolean, length?: Int): boolean {
  return comparable(left, ignoresCase, length) === comparable(right, ignoresCase, length);
}

export function containsText(whole: string, part: string, ignoresCase: boolean, length?: Int): boolean {
  return comparable(whole, ignoresCase, length).includes(comparable(part, ignoresCase, length));
}
