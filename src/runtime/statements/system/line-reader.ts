import { type OpenFile, SystemError } from '../../host/system.ts';
import { attempt, CHUNK_SIZE } from '../../library/files.ts';
import type { Request } from '../../request/request.ts';
import { bytesToLatin1 } from '../../values/latin1.ts';
import { Status } from '../../values/status.ts';
import { Str } from '../../values/str.ts';

/** Reads a file of any size one line at a time. */
export class LineReader {
  /** The length of the last line; after the last, how reading ended. */
  status: number = Status.OKAY;
  private file: OpenFile | undefined;
  private readonly chunk = new Uint8Array(CHUNK_SIZE);
  private text = '';
  private start = 0;

  constructor(
    private readonly request: Request,
    path: string,
    private readonly delimiter: string,
  ) {
    const file = attempt(() => request.host.files.open(path, 'read'));
    if (file instanceof SystemError) this.fail(Status.ERR_OPEN, file);
    else this.file = file;
  }

  next(): Str | undefined {
    let line = '';
    do {
      const end = this.text.indexOf(this.delimiter, this.start) + 1;
      line += this.text.slice(this.start, end || undefined);
      this.start = end;
      if (end > 0) break;
    } while (this.readMore());
    if (this.status < 0) return undefined;
    this.status = line.length;
    return line === '' ? undefined : new Str(line);
  }

  close(): void {
    this.file?.close();
    this.file = undefined;
  }

  private readMore(): boolean {
    const count = attempt(() => this.file?.read(this.chunk) ?? 0);
    if (count instanceof SystemError) this.fail(Status.ERR_READ, count);
    this.text = count instanceof SystemError ? '' : bytesToLatin1(this.chunk, 0, count);
    return this.text !== '';
  }

  private fail(status: number, { errno }: SystemError): void {
    this.status = status;
    this.request.errno = errno;
  }
}
