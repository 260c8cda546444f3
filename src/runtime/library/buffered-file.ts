import type { FileStatus, OpenFile } from '../host/system.ts';

/** As C's streams have it, which the original uses. */
const BUFFER_SIZE = 4096;

/** Joins small reads and writes that follow each other into few calls of the system. */
export class BufferedFile implements OpenFile {
  private readonly buffer = new Uint8Array(BUFFER_SIZE);
  /** The stretch of the file that the buffer holds. */
  private start = 0;
  private length = 0;
  private isUnwritten = false;

  constructor(private readonly file: OpenFile) {}

  read(into: Uint8Array, position?: number): number {
    if (position === undefined || into.length >= BUFFER_SIZE) return this.settled().read(into, position);
    if (this.isUnwritten || position < this.start || position >= this.start + this.length) {
      this.length = this.settled().read(this.buffer, position);
      this.start = position;
    }
    const offset = position - this.start;
    const count = Math.min(into.length, this.length - offset);
    into.set(this.buffer.subarray(offset, offset + count));
    return count;
  }

  write(bytes: Uint8Array, position?: number): void {
    if (position === undefined || bytes.length >= BUFFER_SIZE) {
      this.settled().write(bytes, position);
      return;
    }
    if (!this.isUnwritten || position !== this.start + this.length || this.length + bytes.length > BUFFER_SIZE) {
      this.settle();
      this.start = position;
      this.isUnwritten = true;
    }
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  status(): FileStatus {
    return this.settled().status();
  }

  close(): void {
    try {
      this.settle();
    } finally {
      this.file.close();
    }
  }

  /** Writes what waits, and forgets what was read ahead. */
  settle(): void {
    const unwritten = this.isUnwritten ? this.length : 0;
    this.isUnwritten = false;
    this.length = 0;
    if (unwritten > 0) this.file.write(this.buffer.subarray(0, unwritten), this.start);
  }

  private settled(): OpenFile {
    this.settle();
    return this.file;
  }
}
