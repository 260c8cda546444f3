import type { Int } from '../../values/int.ts';
import { clone, copy } from '../machine/bytes.ts';
import { type CFunction, functionAt } from '../machine/calls.ts';
import { NULL, type Pointer, step } from '../machine/memory.ts';
import type { Natives } from './natives.ts';

const COMPARATOR = 'I32(Pointer,Pointer)';

/** The merge sort of glibc: it is stable, and compares the same pairs in the same order. */
function mergeSorted(elements: Pointer[], compare: CFunction): Pointer[] {
  if (elements.length < 2) return elements;
  const half = elements.length >> 1;
  const left = mergeSorted(elements.slice(0, half), compare);
  const right = mergeSorted(elements.slice(half), compare);
  let [inLeft, inRight] = [0, 0];
  return elements.map(() => {
    const takesLeft =
      inRight === right.length || (inLeft < half && (compare(left[inLeft], right[inRight]) as number) <= 0);
    return takesLeft ? left[inLeft++] : right[inRight++];
  });
}

function sort(base: Pointer, count: Int, size: number, comparator: Pointer): void {
  const original = clone(base, Number(count) * size);
  const elements = Array.from({ length: Number(count) }, (_, index) => step(original, index * size));
  const sorted = mergeSorted(elements, functionAt(comparator, COMPARATOR, false));
  for (const [index, element] of sorted.entries()) copy(step(base, index * size), element, size);
}

function search(key: Pointer, base: Pointer, count: Int, size: number, comparator: Pointer): Pointer {
  const compare = functionAt(comparator, COMPARATOR, false);
  for (let low = 0, high = Number(count); low < high; ) {
    const middle = Math.floor((low + high) / 2);
    const order = compare(key, step(base, middle * size)) as number;
    if (order === 0) return step(base, middle * size);
    if (order < 0) high = middle;
    else low = middle + 1;
  }
  return NULL;
}

export const SORTING: Natives = {
  'void qsort(void *, size_t, size_t, int (*)(void *, void *))': sort,
  'void *bsearch(void *, void *, size_t, size_t, int (*)(void *, void *))': search,
};
