// Reading, writing and copying runs of bytes, each checked against its block.

import { RequestError } from '../../request/errors.ts';
import type { Int } from '../../values/int.ts';
import { bytesToLatin1, writeLatin1 } from '../../values/latin1.ts';
import { allocate, failAccess, isAllocation, NO_BYTES, type Pointer, release } from './memory.ts';

/** A view of `size` bytes. */
export function readBytes({ block, offset }: Pointer, size: Int): Uint8Array {
  if (size === 0) return NO_BYTES;
  if (offset < 0 || size < 0 || size > block.bytes.length - offset) failAccess(block, offset, size, 'read');
  return block.bytes.subarray(offset, offset + (size as number));
}

/** Checks that `size` bytes may be written at the pointer, and gives the whole block's. */
function writableBytes({ block, offset }: Pointer, size: Int): Uint8Array {
  if (size !== 0 && (offset < 0 || size < 0 || size > block.writable - offset))
    failAccess(block, offset, size, 'write');
  return block.bytes;
}

/** The length up to a NUL, or `limit` if there is none before that. */
export function stringLength({ block, offset }: Pointer, limit: Int = Number.POSITIVE_INFINITY): number {
  const { bytes } = block;
  if (limit === 0) return 0;
  if (offset < 0 || offset >= bytes.length) failAccess(block, offset, 1, 'read');
  const isLimited = limit <= bytes.length - offset;
  const end = (isLimited ? bytes.subarray(0, offset + (limit as number)) : bytes).indexOf(0, offset);
  if (end >= 0) return end - offset;
  if (isLimited) return limit as number;
  throw new RequestError(`this string has no NUL before the end of its object of ${bytes.length} byte(s)`);
}

export function readString(pointer: Pointer, limit?: Int): string {
  const { block, offset } = pointer;
  if (block.origin === 'literal' && offset === 0 && limit === undefined) return block.content as string;
  return bytesToLatin1(block.bytes, offset, offset + stringLength(pointer, limit));
}

/** Exactly `size` bytes, NULs included. */
export function readText(pointer: Pointer, size: Int): string {
  return bytesToLatin1(readBytes(pointer, size));
}

export function writeText(target: Pointer, text: string): Pointer {
  writeLatin1(text, writableBytes(target, text.length), target.offset);
  return target;
}

export function writeString(target: Pointer, text: string): Pointer {
  return writeText(target, `${text}\0`);
}

export function fill(target: Pointer, byte: number, size: Int): Pointer {
  writableBytes(target, size).fill(byte, target.offset, target.offset + (size as number));
  return target;
}

/** The two may overlap. */
export function copy(target: Pointer, source: Pointer, size: Int): Pointer {
  if (size === 0) return target;
  writableBytes(target, size).set(readBytes(source, size), target.offset);
  const moved = source.block.pointers?.slice(source.offset >> 3, (source.offset + (size as number)) >> 3);
  moved?.forEach((pointer, index) => {
    target.block.pointers ??= [];
    target.block.pointers[(target.offset >> 3) + index] = pointer;
  });
  return target;
}

export function clone(source: Pointer, size: number): Pointer {
  return copy(allocate(size), source, size);
}

export function reallocate(old: Pointer, size: Int): Pointer {
  if (!isAllocation(old)) throw new RequestError('only memory that was allocated, and not yet freed, can be resized');
  const resized = copy(allocate(size, 'heap'), old, Math.min(Number(size), old.block.bytes.length));
  release(old);
  return resized;
}
