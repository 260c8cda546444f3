// Each C object is a block of its own, and a pointer is a block with an offset. So every access is checked against the
// object that the pointer came from, and blocks that nothing points to are simply garbage.

import { beforeNul } from '../../library/ascii.ts';
import { RequestError } from '../../request/errors.ts';
import { type Int, toInt } from '../../values/int.ts';
import { writeLatin1 } from '../../values/latin1.ts';

export const MAX_BLOCK_SIZE = 1 << 30;
export const NO_BYTES = new Uint8Array(0);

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
  return new Pointer(new Block(newString(text).block.bytes, 'literal', beforeNul(text)), 0);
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
