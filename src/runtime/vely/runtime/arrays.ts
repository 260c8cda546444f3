import { loadPointer, storePointer } from '../../c/machine/access.ts';
import { allocate, newString, type Pointer } from '../../c/machine/memory.ts';

const POINTER_SIZE = 8;

/** A C array of these pointers, or of copies of these strings. */
export function newPointerArray(items: readonly (Pointer | string)[]): Pointer {
  const array = allocate(items.length * POINTER_SIZE, 'heap');
  for (const [index, item] of items.entries()) {
    storePointer(array, index * POINTER_SIZE, typeof item === 'string' ? newString(item) : item);
  }
  return array;
}

export function readPointerArray(array: Pointer, count: number): Pointer[] {
  const items: Pointer[] = [];
  for (let index = 0; index < count; index++) items.push(loadPointer(array, index * POINTER_SIZE));
  return items;
}
