// Each C object is a block of its own, and a pointer is a block with an offset. So every access is checked against the
// object that the pointer came from, and blocks that nothing points to are simply garbage.

import { RequestError } from '../../request/errors.ts';
import { type Int, toInt } from '../../values/int.ts';
import { bytesToLatin1, writeLatin1 } from '../../values/latin1.ts';

export const MAX_BLOCK_SIZE = 1 << 30;
const NO_BYTES = new Uint8Array(0);

/** Where a block came from, which says what may be done with it. */
export type Origin = 'variable' | 'literal' | 'heap' | 'freed' | 'handle' | 'nowhere';

let blocksMade = 0;

export class Block {
  /** The high half of its pointers' addresses. */
  readonly id: number;
  /** The pointers stored in it, by offset / 8. Its bytes hold only their addresses. */
  pointers: (Pointer | undefined)[] | undefined = undefined;
  /** How many bytes may be written: all of them, or none. */
  writable: number;

  constructor(
    public bytes: Uint8Array,
    public origin: Origin,
    /** What a handle stands for, or the text of a literal. */
    public content: unknown = undefined,
  ) {
    this.id = origin === 'nowhere' ? 0 : (blocksMade++ % 0x7fffffff) + 1;
    this.writable = origin === 'literal' ? 0 : bytes.length;
  }
}

export class Pointer {
  constructor(
    readonly block: Block,
    readonly offset: number,
  ) {}
}

const NOWHERE = new Block(NO_BYTES, 'nowhere');
/** The only null pointer, so that `===` finds it. */
export const NULL = new Pointer(NOWHERE, 0);

/** Zeroed. */
export function allocate(size: Int, origin: Origin = 'variable'): Pointer {
  if (size < 0 || size > MAX_BLOCK_SIZE) throw new RequestError(`cannot allocate ${size} bytes`);
  return new Pointer(new Block(new Uint8Array(size as number), origin), 0);
}

/** A copy of `text` on the heap, with a NUL after it. */
export function newString(text: string): Pointer {
  const pointer = allocate(text.length + 1, 'heap');
  writeLatin1(text, pointer.block.bytes, 0);
  return pointer;
}

export function literal(text: string): Pointer {
  return new Pointer(new Block(newString(text).block.bytes, 'literal', text.split('\0', 1)[0]), 0);
}

/** A pointer that C can only pass around, to a function or to something that the runtime keeps. */
export function newHandle(content: object): Pointer {
  return new Pointer(new Block(NO_BYTES, 'handle', content), 0);
}

export function contentOf<Content>(pointer: Pointer, kind: new (...args: never[]) => Content, what: string): Content {
  const { content } = pointer.block;
  return content instanceof kind ? content : failHandle(pointer, what);
}

export function failHandle(pointer: Pointer, what: string): never {
  const found =
    pointer.block.origin === 'freed' ? 'one that was deleted' : pointer === NULL ? 'NULL' : 'some other pointer';
  throw new RequestError(`expected ${what}, but found ${found}`);
}

/** Whether `free` may take it. */
export function isAllocation({ block, offset }: Pointer): boolean {
  return block.origin === 'heap' && offset === 0;
}

export function release({ block }: Pointer): void {
  block.origin = 'freed';
  block.bytes = NO_BYTES;
  block.writable = 0;
  block.pointers = block.content = undefined;
}

export function step(pointer: Pointer, bytes: number): Pointer {
  return bytes === 0 ? pointer : pointerInto(pointer.block, pointer.offset + bytes);
}

function pointerInto(block: Block, offset: number): Pointer {
  return block === NOWHERE && offset === 0 ? NULL : new Pointer(block, offset);
}

export function samePointer(left: Pointer, right: Pointer): boolean {
  return left.block === right.block && left.offset === right.offset;
}

export function comparePointers(left: Pointer, right: Pointer): number {
  return left.block.id - right.block.id || left.offset - right.offset;
}

export function distance(left: Pointer, right: Pointer, stride: number): number {
  if (left.block !== right.block)
    throw new RequestError('these pointers are into different objects, so have no distance');
  return Math.trunc((left.offset - right.offset) / stride) + 0;
}

/** The blocks whose address became an integer, which may become a pointer again. */
const exposed = new Map<number, WeakRef<Block>>();
const forgetExposed = new FinalizationRegistry((id: number) => exposed.delete(id));

export function addressOf({ block, offset }: Pointer): Int {
  if (block !== NOWHERE && !exposed.has(block.id)) {
    exposed.set(block.id, new WeakRef(block));
    forgetExposed.register(block, block.id);
  }
  return toInt((BigInt(block.id) << 32n) + BigInt(offset));
}

export function pointerAt(address: Int): Pointer {
  const signed = BigInt.asIntN(64, BigInt(address));
  const block = exposed.get(Number(signed >> 32n))?.deref();
  if (block) return new Pointer(block, Number(signed & 0xffffffffn));
  if (!Number.isSafeInteger(Number(signed))) throw new RequestError(`${address} is not an address`);
  return pointerInto(NOWHERE, Number(signed));
}

export function failAccess(block: Block, offset: number, size: Int, verb: 'read' | 'write'): never {
  const problems: Partial<Record<Origin, string>> = {
    nowhere: Math.abs(offset) < 1 << 16 ? 'through a NULL pointer' : 'through a pointer to nothing',
    freed: 'memory that was freed',
    handle: 'through a function pointer or handle',
    literal: verb === 'write' ? 'into a string literal' : undefined,
  };
  const outside = `${size} byte(s) at offset ${offset} of an object of ${block.bytes.length} byte(s)`;
  throw new RequestError(`cannot ${verb} ${problems[block.origin] ?? outside}`);
}

/** A view of `size` bytes. */
export function readBytes({ block, offset }: Pointer, size: Int): Uint8Array {
  if (size === 0) return NO_BYTES;
  if (offset < 0 || size < 0 || size > block.bytes.length - offset) failAccess(block, offset, size, 'read');
  return block.bytes.subarray(offset, offset + (size as number));
}

/** Checks that `size` bytes may be written at the pointer, and gives the whole block's. */
export function writableBytes({ block, offset }: Pointer, size: Int): Uint8Array {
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
