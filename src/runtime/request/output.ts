import { isSpace } from '../library/ascii.ts';
import type { Int } from '../values/int.ts';
import { bytesToLatin1, writeLatin1 } from '../values/latin1.ts';
import { MAX_STRING_LENGTH, Str } from '../values/str.ts';
import { RequestError } from './errors.ts';

const BUFFER_SIZE = 64 * 1024;
const SHORT_COPY = 24;

/**
 * What a request prints. It is one buffer: write-string marks its end, and later takes back all that follows the mark.
 * An application keeps one for all its requests, so that compiled code can hold it as a constant.
 */
export class Output {
  buffer = new Uint8Array(BUFFER_SIZE);
  length = 0;
  view = new DataView(this.buffer.buffer);
  private readonly marks: number[] = [];
  private send: (bytes: Uint8Array) => void = () => {};

  /** Starts a request. `send` may use the bytes that it gets only until it returns. */
  open(send: (bytes: Uint8Array) => void): void {
    this.send = send;
    this.length = 0;
    this.marks.length = 0;
    if (this.buffer.length > BUFFER_SIZE * 16) this.resize(BUFFER_SIZE);
  }

  /** How many bytes wait to be sent; those that write-string is capturing do not count. */
  get pending(): number {
    return this.marks.length > 0 ? this.marks[0] : this.length;
  }

  flush(): void {
    const pending = this.pending;
    if (pending === 0) return;
    this.send(this.buffer.subarray(0, pending));
    this.buffer.copyWithin(0, pending, this.length);
    this.length -= pending;
    for (let i = 0; i < this.marks.length; i++) this.marks[i] -= pending;
  }

  /** Makes room for `count` more bytes, which the caller may then write at `length`. */
  reserve(count: number): void {
    if (this.length + count > this.buffer.length) this.makeRoom(count);
  }

  /** Writes the first `count` of 16 bytes that the compiler packed into two little-endian doubles. */
  writePacked(count: number, low: number, high: number): void {
    this.reserve(16);
    const { view, length } = this;
    view.setFloat64(length, low, true);
    view.setFloat64(length + 8, high, true);
    this.length = length + count;
  }

  writeText(latin1: string): void {
    this.reserve(latin1.length);
    writeLatin1(latin1, this.buffer, this.length);
    this.length += latin1.length;
  }

  writeBytes(bytes: Uint8Array): void {
    const count = bytes.length;
    this.reserve(count);
    const { buffer, length } = this;
    if (count > SHORT_COPY) buffer.set(bytes, length);
    else for (let i = 0; i < count; i++) buffer[length + i] = bytes[i];
    this.length = length + count;
  }

  writeStr(str: Str): void {
    const content = str.content;
    if (typeof content === 'string') this.writeText(content);
    else this.writeBytes(content);
  }

  writeNumber(value: Int): void {
    if (typeof value !== 'number' || value < 0 || value > 0x7fffffff) {
      this.writeText(String(value));
      return;
    }
    this.reserve(10);
    let rest = value | 0;
    let at = this.length + 1;
    for (let limit = 10; limit <= rest; limit *= 10) at++;
    this.length = at;
    const buffer = this.buffer;
    do {
      const tens = (rest / 10) | 0;
      buffer[--at] = 48 + rest - tens * 10;
      rest = tens;
    } while (rest > 0);
  }

  /** Starts to capture. Gives the number of captures that were already open, for `dropCaptures`. */
  beginCapture(): number {
    return this.marks.push(this.length) - 1;
  }

  endCapture(trim: boolean): Str {
    const start = this.marks.pop() as number;
    let end = this.length;
    while (trim && end > start && isSpace(this.buffer[end - 1])) end--;
    this.length = start;
    // As text, which V8 allocates and frees far more cheaply than a byte array.
    return new Str(bytesToLatin1(this.buffer, start, end));
  }

  /** Abandons all but the outermost `keep` captures, with what they hold. */
  dropCaptures(keep: number): void {
    if (this.marks.length <= keep) return;
    this.length = this.marks[keep];
    this.marks.length = keep;
  }

  private makeRoom(count: number): void {
    this.flush();
    const needed = this.length + count;
    if (needed > MAX_STRING_LENGTH) throw new RequestError(`a string cannot be longer than ${MAX_STRING_LENGTH} bytes`);
    if (needed > this.buffer.length) this.resize(Math.max(needed, Math.min(this.buffer.length * 2, MAX_STRING_LENGTH)));
  }

  private resize(size: number): void {
    const buffer = new Uint8Array(size);
    buffer.set(this.buffer.subarray(0, this.length));
    this.buffer = buffer;
    this.view = new DataView(buffer.buffer);
  }
}
