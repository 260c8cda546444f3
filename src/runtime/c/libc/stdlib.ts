import { EXIT_REQUEST, RequestError } from '../../request/errors.ts';
import { absolute, divide, type Int, remainder } from '../../values/int.ts';
import { store32, store64 } from '../machine/access.ts';
import { readBytes, readString, reallocate } from '../machine/bytes.ts';
import { remainingArguments, startArguments } from '../machine/calls.ts';
import { allocate, isAllocation, MAX_BLOCK_SIZE, NULL, type Pointer, release } from '../machine/memory.ts';
import { errnoAddress, type Natives } from './natives.ts';

function malloc(size: Int): Pointer {
  return size > MAX_BLOCK_SIZE ? NULL : allocate(size, 'heap');
}

function free(pointer: Pointer): void {
  if (pointer === NULL) return;
  if (!isAllocation(pointer)) throw new RequestError('only memory that was allocated, and not yet freed, can be freed');
  release(pointer);
}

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
