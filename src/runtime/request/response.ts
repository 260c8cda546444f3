import type { ResponseSink } from './exchange.ts';
import type { Output } from './output.ts';

const DEFAULT_HEADER =
  'Content-Type: text/html;charset=utf-8\r\nCache-Control: max-age=0, no-cache\r\nPragma: no-cache\r\nStatus: 200 OK\r\n';

/** Puts the header before the first output, and ends the response once. */
export class Response {
  private headerSent = false;
  private ended = false;

  constructor(
    private readonly sink: ResponseSink,
    private readonly output: Output,
    public silent: boolean,
  ) {
    output.open((bytes) => {
      if (this.ended) return;
      this.sendHeader(DEFAULT_HEADER);
      sink.body(bytes);
    });
  }

  /** Whether it is too late to change the header. */
  get hasBegun(): boolean {
    return this.headerSent || this.output.pending > 0;
  }

  /** Sends `lines`, each ending in CRLF, as the header, unless one has gone already. */
  sendHeader(lines: string): void {
    if (this.headerSent || this.ended) return;
    this.headerSent = true;
    if (!this.silent) this.sink.head(`${lines}\r\n`);
  }

  /** Tells the client of a failure, if nothing has been printed yet. */
  sendFailure(httpStatus: number): void {
    const reason = httpStatus < 500 ? 'Bad Request' : 'Internal Server Error';
    if (!this.hasBegun) this.sendHeader(`Status: ${httpStatus} ${reason}\r\nContent-Type: text/html;charset=utf-8\r\n`);
  }

  writeError(latin1: string): void {
    if (!this.ended) this.sink.error(latin1);
  }

  flush(): void {
    this.output.flush();
    if (!this.ended) this.sink.flush?.();
  }

  /** Later output is dropped. */
  end(exitStatus: number): void {
    if (this.ended) return;
    this.output.flush();
    this.ended = true;
    this.sink.end(exitStatus);
  }
}
