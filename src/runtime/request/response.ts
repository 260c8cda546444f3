import type { ResponseSink } from './exchange.ts';
import type { Output } from './output.ts';

export const HTML_TYPE = 'text/html;charset=utf-8';
export const NO_CACHE = 'max-age=0, no-cache';
export const DEFAULT_HEADER = `Content-Type: ${HTML_TYPE}\r\nCache-Control: ${NO_CACHE}\r\nPragma: no-cache\r\nStatus: 200 OK\r\n`;

/**
 * Puts the header before the first output, and ends the response once. The header waits for that output even when a
 * program has chosen it, since cookies may still be added.
 */
export class Response {
  /** Gives the Set-Cookie lines, if the request has changed any cookie. */
  cookieLines: (() => string) | undefined;
  /** Whether output gets a header even if the program chose none. */
  sendsDefaultHeader = true;
  /** Whether the program printed after `seal`. */
  hasDroppedOutput = false;
  private header: string | undefined;
  private headerSent = false;
  private sealed = false;
  private ended = false;

  constructor(
    private readonly sink: ResponseSink,
    private readonly output: Output,
    public silent: boolean,
  ) {
    output.open((bytes) => this.send(bytes));
  }

  /** Whether anything has been printed, which makes it too late for cookies. */
  get hasBegun(): boolean {
    return this.headerSent || this.output.pending > 0;
  }

  /** Whether it is too late to choose a header. */
  get hasHeader(): boolean {
    return this.header !== undefined || this.hasBegun;
  }

  /** Makes `lines`, each ending in CRLF, the header, unless it is too late. */
  chooseHeader(lines: string): void {
    if (!this.hasHeader) this.header = lines;
  }

  /** Drops the header, unless it is too late. */
  silence(): void {
    if (!this.hasHeader) this.silent = true;
  }

  /** Sends bytes past the output buffer. They are needed only until this returns. */
  send(bytes: Uint8Array): void {
    if (this.ended) return;
    if (!this.headerSent) this.sendHeader();
    if (this.sealed) this.hasDroppedOutput = true;
    else this.sink.body(bytes);
  }

  /** The body is whole, though the request goes on. */
  seal(): void {
    this.flush();
    this.sealed = true;
  }

  /** Settles when the client is ready for more. */
  drain(): Promise<void> | undefined {
    return this.ended ? undefined : this.sink.drain?.();
  }

  writeError(latin1: string): void {
    if (!this.ended) this.sink.error(latin1);
  }

  flush(): void {
    if (this.ended) return;
    this.sendPending();
    this.sink.flush?.();
  }

  /** Later output is dropped. */
  end(exitStatus: number): void {
    if (this.ended) return;
    this.sendPending();
    this.ended = true;
    this.sink.end(exitStatus);
  }

  private sendPending(): void {
    this.output.flush();
    if (this.header !== undefined && !this.headerSent) this.sendHeader();
  }

  private sendHeader(): void {
    this.headerSent = true;
    if (this.silent || (this.header === undefined && !this.sendsDefaultHeader)) return;
    this.sink.head(`${this.header ?? DEFAULT_HEADER}${this.cookieLines?.() ?? ''}\r\n`);
  }
}
