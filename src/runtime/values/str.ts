import { beforeNul } from '../library/ascii.ts';
import { RequestError } from '../request/errors.ts';
import type { Int } from './int.ts';
import { bytesToLatin1, newBytes, writeLatin1 } from './latin1.ts';

/** A little under the longest string that V8 makes, so that any Golf string can take either form. */
export const MAX_STRING_LENGTH = 500 * 1024 * 1024;

/** In place of the byte array that a string lacks. With no null there, V8 checks nothing but the index. */
const NO_ARRAY = new Uint8Array(0);

// An array is quicker to read a byte from. One is made whenever reads of text have cost as much as making it does.
const READS_WORTH_AN_ARRAY = 32;
const BYTES_COPIED_FOR_A_READ = 16;
let readsOfText = 0;

/**
 * A Golf string: bytes that are shared by reference and changed in place.
 *
 * It holds a Latin-1 JavaScript string, which is fast to join and to look up, or a byte array, which is fast to
 * change, or both. Each form is made from the other when it is first asked for.
 */
export class Str {
  /** Safe to share: no change in place makes a string longer. */
  static readonly EMPTY: Str = new Str('');

  // `declare`, so that construction is two plain stores.
  declare private latin1: string | null;
  declare private array: Uint8Array;

  constructor(latin1: string) {
    this.latin1 = latin1;
    this.array = NO_ARRAY;
  }

  /** Takes `bytes` over: the caller must not change them afterwards. */
  static fromBytes(bytes: Uint8Array): Str {
    const str = new Str('');
    str.latin1 = null;
    // A subclass such as Node's Buffer would make every byte access in the program polymorphic.
    str.array = bytes.constructor === Uint8Array ? bytes : new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    return str;
  }

  get length(): number {
    return this.latin1 === null ? this.array.length : this.latin1.length;
  }

  /** The bytes as a Latin-1 string, which later changes do not affect. */
  get text(): string {
    this.latin1 ??= bytesToLatin1(this.array);
    return this.latin1;
  }

  /** The bytes, for reading only. */
  get bytes(): Uint8Array {
    if (this.array === NO_ARRAY) {
      this.array = newBytes(this.length);
      writeLatin1(this.latin1 as string, this.array, 0);
    }
    return this.array;
  }

  /** Whichever form is at hand, for readers that take both. */
  get content(): string | Uint8Array {
    return this.array === NO_ARRAY ? (this.latin1 as string) : this.array;
  }

  /** The text before the first NUL, which is all that a C function would see. */
  get cText(): string {
    return beforeNul(this.text);
  }

  /** The bytes, for changing in place. */
  writableBytes(): Uint8Array {
    const bytes = this.bytes;
    this.latin1 = null;
    return bytes;
  }

  /** Changes the string in place, so that every name for it sees `latin1`. */
  overwrite(latin1: string): void {
    this.latin1 = latin1;
    this.array = NO_ARRAY;
  }

  /** A new string with a copy of these bytes. */
  slice(start: number, end: number): Str {
    if (this.latin1 !== null) return new Str(this.latin1.slice(start, end));
    return new Str(bytesToLatin1(this.array, start, end));
  }

  shorten(length: number): void {
    if (this.latin1 !== null) this.latin1 = this.latin1.slice(0, length);
    if (this.array !== NO_ARRAY) this.array = this.array.subarray(0, length);
  }

  byteAt(index: Int): number {
    const { array } = this;
    return index >= 0 && index < array.length ? array[index as number] : this.byteOfText(index);
  }

  setByte(index: Int, value: number): void {
    if (this.latin1 === null && this.array[index as number] !== undefined) this.array[index as number] = value;
    else this.setByteOfText(index, value);
  }

  private setByteOfText(index: Int, value: number): void {
    if (index < 0 || index >= this.length) this.failIndex(index);
    this.writableBytes()[index as number] = value;
  }

  private byteOfText(index: Int): number {
    if (index < 0 || index >= this.length) this.failIndex(index);
    if (++readsOfText < READS_WORTH_AN_ARRAY + this.length / BYTES_COPIED_FOR_A_READ) {
      return (this.latin1 as string).charCodeAt(index as number);
    }
    readsOfText = 0;
    return this.bytes[index as number];
  }

  private failIndex(index: Int): never {
    throw new RequestError(`index ${index} is outside the string, whose length is ${this.length}`);
  }
}

/** Checks a length that a program gave against the `limit` bytes that there are. */
export function lengthWithin(length: Int, limit: number, what = 'length'): number {
  if (length < 0 || length > limit) throw new RequestError(`${what} ${length} is outside 0 to ${limit}`);
  return length as number;
}
