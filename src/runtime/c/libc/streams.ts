import { type OpenFile, SystemError } from '../../host/system.ts';
import { attempt } from '../../library/files.ts';
import { bytesToLatin1, latin1ToBytes } from '../../values/latin1.ts';
import type { Machine } from '../machine/machine.ts';
import { setErrno } from './natives.ts';

const READ_AHEAD = 4096;

/** What a `FILE *` points to. This one takes no input and no output. */
export class Stream {
  position = 0;
  isAtEnd = false;
  hasFailed = false;

  get size(): number {
    return 0;
  }

  /** Up to `most` bytes, ending after `delimiter` if that comes sooner. */
  read(_most: number, _delimiter?: string): string {
    this.hasFailed = true;
    return '';
  }

  write(_text: string): boolean {
    this.hasFailed = true;
    return false;
  }

  flush(): void {}

  close(): void {}
}

/** Standard output goes to the client, and not into a string that is being written. */
export class StandardStream extends Stream {
  constructor(
    private readonly machine: Machine,
    private readonly isError: boolean,
  ) {
    super();
  }

  override write(text: string): boolean {
    const { output, response } = this.machine.request;
    if (this.isError) response.writeError(text);
    else output.writeText(text);
    return true;
  }

  override flush(): void {
    if (!this.isError) this.machine.request.response.flush();
  }
}

export class FileStream extends Stream {
  private buffer = '';
  private bufferStart = 0;

  constructor(
    private readonly machine: Machine,
    private readonly file: OpenFile,
    /** As fopen takes it. */
    private readonly mode: string,
  ) {
    super();
  }

  override get size(): number {
    return this.file.status().size;
  }

  override read(most: number, delimiter?: string): string {
    if (!/[r+]/.test(this.mode)) return super.read(most);
    let text = '';
    while (text.length < most && !(delimiter && text.endsWith(delimiter)) && this.fill()) {
      const start = this.position - this.bufferStart;
      const end = (delimiter ? this.buffer.indexOf(delimiter, start) + 1 : 0) || this.buffer.length;
      const piece = this.buffer.slice(start, Math.min(end, start + most - text.length));
      this.position += piece.length;
      text += piece;
    }
    return text;
  }

  override write(text: string): boolean {
    if (!/[wa+]/.test(this.mode)) return super.write(text);
    if (this.mode.startsWith('a')) this.position = this.size;
    this.buffer = '';
    if (this.fails(attempt(() => this.file.write(latin1ToBytes(text), this.position)))) return false;
    this.position += text.length;
    return true;
  }

  override close(): void {
    this.file.close();
  }

  /** Makes the buffer hold the byte at the position. False if there is none. */
  private fill(): boolean {
    if (this.position >= this.bufferStart && this.position < this.bufferStart + this.buffer.length) return true;
    const bytes = new Uint8Array(READ_AHEAD);
    const count = attempt(() => this.file.read(bytes, this.position));
    if (this.fails(count)) return false;
    this.buffer = bytesToLatin1(bytes, 0, count);
    this.bufferStart = this.position;
    this.isAtEnd = count === 0;
    return count > 0;
  }

  private fails(result: unknown): result is SystemError {
    if (!(result instanceof SystemError)) return false;
    setErrno(this.machine, result.errno);
    this.hasFailed = true;
    return true;
  }
}
