import { EXIT_REQUEST, RequestError } from '../../request/errors.ts';
import { absolute, divide, type Int, remainder } from '../../values/int.ts';
import { store32, store64 } from '../machine/access.ts';
import { type CFunction, functionAt, remainingArguments, startArguments } from '../machine/calls.ts';
import {
  allocate,
  clone,
  copy,
  isAllocation,
  MAX_BLOCK_SIZE,
  NULL,
  type Pointer,
  readBytes,
  readString,
  reallocate,
  release,
  step,
} from '../machine/memory.ts';
import { errnoAddress, type Natives } from './natives.ts';

const COMPARATOR = 'I32(Pointer,Pointer)';

function malloc(size: Int): Pointer {
  return size > MAX_BLOCK_SIZE ? NULL : allocate(size, 'heap');
}

function free(pointer: Pointer): void {
  if (pointer === NULL) return;
  if (!isAllocation(pointer)) throw new RequestError('only memory that was allocated, and not yet freed, can be freed');
  release(pointer);
}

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

/** The additive generator of glibc, so that a seeded program prints the numbers that it does there. */
class RandomSequence {
  private history: number[] = [];

  constructor() {
    this.seed(1);
  }

  seed(seed: number): void {
    const start = [seed | 0 || 1];
    for (let index = 1; index < 31; index++)
      start.push((((16807 * start[index - 1]) % 2147483647) + 2147483647) % 2147483647);
    this.history = [...start.slice(3), ...start.slice(0, 3)];
    for (let discarded = 0; discarded < 310; discarded++) this.next();
  }

  next(): number {
    const sum = (this.history[28] + (this.history.shift() as number)) | 0;
    this.history.push(sum);
    return sum >>> 1;
  }
}

const newRandomSequence = (): RandomSequence => new RandomSequence();

function divideLong(dividend: Int, divisor: Int): Pointer {
  const result = allocate(16);
  store64(result, 0, divide(dividend, divisor));
  store64(result, 8, remainder(dividend, divisor));
  return result;
}

export const STDLIB: Natives = {
  'void *malloc(size_t)': malloc,
  'void *alloca(size_t)': (size: Int) => allocate(size),
  'void *calloc(size_t, size_t)': (count: Int, size: Int) => malloc(Number(count) * Number(size)),
  'void *realloc(void *, size_t)': (old: Pointer, size: Int) =>
    old === NULL || size > MAX_BLOCK_SIZE ? malloc(size) : reallocate(old, size),
  'void free(void *)': free,
  'size_t malloc_usable_size(void *)': ({ block, offset }: Pointer) => block.bytes.length - offset,
  'void __shorten_allocation(void *, size_t)'(memory: Pointer, size: Int): void {
    if (!isAllocation(memory)) throw new RequestError('only memory that was allocated has a length to set');
    memory.block.bytes = readBytes(memory, size);
    memory.block.writable = Number(size);
  },
  'void qsort(void *, size_t, size_t, int (*)(void *, void *))': sort,
  'void *bsearch(void *, void *, size_t, size_t, int (*)(void *, void *))': search,
  'int abs(int)': (value: number) => Math.abs(value) | 0,
  'long labs(long)': absolute,
  'long llabs(long)': absolute,
  'ldiv_t ldiv(long, long)': divideLong,
  'lldiv_t lldiv(long, long)': divideLong,
  'div_t div(int, int)'(dividend: number, divisor: number): Pointer {
    const result = allocate(8);
    store32(result, 0, divide(dividend, divisor) as number);
    store32(result, 4, dividend % divisor);
    return result;
  },
  'void exit(int)'(status: number): never {
    this.request.exitStatus = status & 0xff;
    this.request.quitsProcess = true;
    throw EXIT_REQUEST;
  },
  'void abort(void)'(): never {
    throw new RequestError('the program called abort');
  },
  'void __assert_fail(char *)'(condition: Pointer): never {
    throw new RequestError(`assertion failed: ${readString(condition)}`);
  },
  'int *__errno_location(void)'(): Pointer {
    return errnoAddress(this);
  },
  'va_list __copy_arguments(va_list)': (list: Pointer) => startArguments(remainingArguments(list)),
};

for (const [type, name] of [
  ['int', 'rand'],
  ['long', 'random'],
]) {
  STDLIB[`${type} ${name}(void)`] = function (): number {
    return this.static(newRandomSequence).next();
  };
  STDLIB[`void s${name}(unsigned)`] = function (seed: number): void {
    this.static(newRandomSequence).seed(seed);
  };
}
