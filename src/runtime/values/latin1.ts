/**
 * Golf's strings are bytes. Where the runtime holds them as JavaScript strings, each character is one byte (0 to 255).
 * These convert between that form, byte arrays, and the Unicode text of the world outside.
 */

import { isAscii } from '../library/ascii.ts';

interface NativeBuffer {
  prototype: {
    latin1Slice(this: Uint8Array, start: number, end: number): string;
    latin1Write(this: Uint8Array, text: string, offset: number, length: number): number;
  };
}

// Node copies between strings and bytes natively. Browsers have no true Latin-1 codec, and take the loops.
const native = (globalThis as { Buffer?: unknown }).Buffer as NativeBuffer | undefined;
const NATIVE_PAYS_FROM = 32;
const ARGUMENTS_AT_ONCE = 8192;

export function bytesToLatin1(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (native) return native.prototype.latin1Slice.call(bytes, start, end);
  let text = '';
  for (let at = start; at < end; at += ARGUMENTS_AT_ONCE) {
    text += String.fromCharCode(...bytes.subarray(at, Math.min(end, at + ARGUMENTS_AT_ONCE)));
  }
  return text;
}

export function writeLatin1(text: string, target: Uint8Array, offset: number): void {
  const length = text.length;
  if (native && length >= NATIVE_PAYS_FROM) native.prototype.latin1Write.call(target, text, offset, length);
  else for (let i = 0; i < length; i++) target[offset + i] = text.charCodeAt(i);
}

const SCRATCH = new Uint8Array(16 * 1024);

/** At least `length` bytes of any content, to be used before the next call. A new array costs more than a short job. */
export function scratchBytes(length: number): Uint8Array {
  return length <= SCRATCH.length ? SCRATCH : new Uint8Array(length);
}

const POOL_SIZE = 4096;
const MOST_POOLED = 512;
let pool = new ArrayBuffer(POOL_SIZE);
let pooled = 0;

/** Zeros. Short arrays share their `buffer`, since one of its own costs each a call of the system's allocator. */
export function newBytes(length: number): Uint8Array {
  if (length > MOST_POOLED) return new Uint8Array(length);
  if (pooled + length > POOL_SIZE) {
    pool = new ArrayBuffer(POOL_SIZE);
    pooled = 0;
  }
  pooled += length;
  return new Uint8Array(pool, pooled - length, length);
}

/** Like `subarray`, which is slow to make, but the whole is given as it is. */
export function partOf(bytes: Uint8Array, start: number, end: number): Uint8Array {
  return start === 0 && end >= bytes.length ? bytes : bytes.subarray(start, end);
}

export function latin1ToBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  writeLatin1(text, bytes, 0);
  return bytes;
}

/** The UTF-8 bytes of Unicode text. */
export function encodeUtf8(unicode: string): string {
  return isAscii(unicode) ? unicode : bytesToLatin1(new TextEncoder().encode(unicode));
}

/** Bytes read as UTF-8; what is not valid becomes U+FFFD. */
export function decodeUtf8(latin1: string): string {
  if (isAscii(latin1)) return latin1;
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(latin1ToBytes(latin1));
}
