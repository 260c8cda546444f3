// Typed loads and stores, little-endian, named as `shapeOf` names types. `delta` is added to the pointer, so that
// `a[i]` and `p->member` make no pointer of their own.

import { type Int, toInt } from '../../values/int.ts';
import { unsigned64 } from './integers.ts';
import { failAccess, NULL, Pointer, pointerAt } from './memory.ts';

const TWO_TO_32 = 2 ** 32;
const words = new Int32Array(2);
const asFloat = new Float32Array(words.buffer);
const asDouble = new Float64Array(words.buffer);

function readableAt({ block, offset }: Pointer, delta: number, size: number): number {
  const at = offset + delta;
  if (at < 0 || at + size > block.bytes.length) failAccess(block, at, size, 'read');
  return at;
}

function writableAt({ block, offset }: Pointer, delta: number, size: number): number {
  const at = offset + delta;
  if (at < 0 || at + size > block.writable) failAccess(block, at, size, 'write');
  return at;
}

function getWord(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}

function setWord(bytes: Uint8Array, at: number, word: number): void {
  bytes[at] = word;
  bytes[at + 1] = word >> 8;
  bytes[at + 2] = word >> 16;
  bytes[at + 3] = word >> 24;
}

function setWords(pointer: Pointer, delta: number, low: number, high: number): void {
  const at = writableAt(pointer, delta, 8);
  setWord(pointer.block.bytes, at, low);
  setWord(pointer.block.bytes, at + 4, high);
}

export function loadU8(pointer: Pointer, delta: number): number {
  return pointer.block.bytes[readableAt(pointer, delta, 1)];
}

export function loadI8(pointer: Pointer, delta: number): number {
  return (loadU8(pointer, delta) << 24) >> 24;
}

export function loadU16(pointer: Pointer, delta: number): number {
  const at = readableAt(pointer, delta, 2);
  return pointer.block.bytes[at] | (pointer.block.bytes[at + 1] << 8);
}

export function loadI16(pointer: Pointer, delta: number): number {
  return (loadU16(pointer, delta) << 16) >> 16;
}

export function loadI32(pointer: Pointer, delta: number): number {
  return getWord(pointer.block.bytes, readableAt(pointer, delta, 4));
}

export function loadU32(pointer: Pointer, delta: number): number {
  return loadI32(pointer, delta) >>> 0;
}

export function loadI64(pointer: Pointer, delta: number): Int {
  const at = readableAt(pointer, delta, 8);
  const low = getWord(pointer.block.bytes, at);
  const high = getWord(pointer.block.bytes, at + 4);
  if (high === low >> 31) return low;
  const value = high * TWO_TO_32 + (low >>> 0);
  return Number.isSafeInteger(value) ? value : toInt((BigInt(high) << 32n) + BigInt(low >>> 0));
}

export function loadU64(pointer: Pointer, delta: number): Int {
  return unsigned64(loadI64(pointer, delta));
}

export function loadF32(pointer: Pointer, delta: number): number {
  words[0] = loadI32(pointer, delta);
  return asFloat[0];
}

export function loadF64(pointer: Pointer, delta: number): number {
  const at = readableAt(pointer, delta, 8);
  words[0] = getWord(pointer.block.bytes, at);
  words[1] = getWord(pointer.block.bytes, at + 4);
  return asDouble[0];
}

export function loadPointer(pointer: Pointer, delta: number): Pointer {
  const at = readableAt(pointer, delta, 8);
  const { bytes, pointers } = pointer.block;
  const offset = getWord(bytes, at);
  const id = getWord(bytes, at + 4);
  const stored = pointers?.[at >> 3];
  if (stored !== undefined && stored.block.id === id && (stored.offset | 0) === offset) return stored;
  if (id === 0 && offset === 0) return NULL;
  // The address came here byte by byte, as in a generic swap, or as an integer.
  const moved = id === 0 ? undefined : pointers?.find((other) => other?.block.id === id);
  return moved ? new Pointer(moved.block, offset) : pointerAt(loadI64(pointer, delta));
}

export function store8(pointer: Pointer, delta: number, value: number): number {
  pointer.block.bytes[writableAt(pointer, delta, 1)] = value;
  return value;
}

export function store16(pointer: Pointer, delta: number, value: number): number {
  const at = writableAt(pointer, delta, 2);
  pointer.block.bytes[at] = value;
  pointer.block.bytes[at + 1] = value >> 8;
  return value;
}

export function store32(pointer: Pointer, delta: number, value: number): number {
  setWord(pointer.block.bytes, writableAt(pointer, delta, 4), value);
  return value;
}

export function store64(pointer: Pointer, delta: number, value: Int): Int {
  if (typeof value === 'number') setWords(pointer, delta, value | 0, Math.floor(value / TWO_TO_32));
  else setWords(pointer, delta, Number(value & 0xffffffffn), Number(value >> 32n));
  return value;
}

export function storeF32(pointer: Pointer, delta: number, value: number): number {
  asFloat[0] = value;
  store32(pointer, delta, words[0]);
  return value;
}

export function storeF64(pointer: Pointer, delta: number, value: number): number {
  asDouble[0] = value;
  setWords(pointer, delta, words[0], words[1]);
  return value;
}

export function storePointer(pointer: Pointer, delta: number, value: Pointer): Pointer {
  setWords(pointer, delta, value.offset | 0, value.block.id);
  pointer.block.pointers ??= [];
  pointer.block.pointers[(pointer.offset + delta) >> 3] = value;
  return value;
}
