import type { ResponseSink } from '../../request/exchange.ts';
import { bytesToLatin1 } from '../../values/latin1.ts';
import type { RequestHead } from '../protocol.ts';
import type { Wire } from '../wire.ts';
import { dateLine, PLAIN_HEAD, replyHead } from './reply-head.ts';

/** A body up to this long waits for its end, so that it can go out with its length. */
const HELD_LIMIT = 32 * 1024;

/** Writes a response as HTTP/1.1. Errors go to the server's standard error, never to the client. */
export class HttpWriter implements ResponseSink {
  private reply = PLAIN_HEAD;
  private held = '';
  /** Unset until the header has gone. */
  private framing: 'none' | 'length' | 'chunks' | 'close' | undefined;
  private due = 0;

  constructor(
    private readonly request: RequestHead,
    private readonly wire: Wire,
  ) {}

  head(header: string): void {
    this.reply = replyHead(header);
  }

  body(bytes: Uint8Array): void {
    if (!this.framing && this.held.length + bytes.length <= HELD_LIMIT) {
      this.held += bytesToLatin1(bytes);
      return;
    }
    if (!this.framing) this.begin(this.reply.length);
    this.writePart(bytes);
  }

  error(text: string): void {
    process.stderr.write(text, 'latin1');
  }

  flush(): void {
    if (!this.framing) this.begin(this.reply.length);
    this.wire.flush();
  }

  end(): void {
    if (!this.framing) this.begin(this.reply.length ?? this.held.length);
    if (this.framing === 'chunks') this.wire.text('0\r\n\r\n');
    // Only closing can tell the client that a body fell short of its stated length.
    this.wire.finish(this.request.keepsConnection && this.due === 0);
  }

  private begin(length: number | undefined): void {
    const { request, reply } = this;
    const isOld = request.variables.get('SERVER_PROTOCOL') === 'HTTP/1.0';
    let lines = reply.lines + dateLine();
    if (reply.allowsBody && length !== undefined) lines += `Content-Length: ${length}\r\n`;
    if (!reply.allowsBody || request.variables.get('REQUEST_METHOD') === 'HEAD') {
      this.framing = 'none';
    } else if (length !== undefined) {
      this.framing = 'length';
      this.due = length;
    } else if (isOld) {
      this.framing = 'close';
      request.keepsConnection = false;
    } else {
      this.framing = 'chunks';
      lines += 'Transfer-Encoding: chunked\r\n';
    }
    if (!request.keepsConnection) lines += 'Connection: close\r\n';
    else if (isOld) lines += 'Connection: keep-alive\r\n';
    this.wire.text(`${lines}\r\n`);
    this.writePart(this.held);
  }

  private writePart(whole: string | Uint8Array): void {
    const { wire, framing } = this;
    const part = framing === 'length' && whole.length > this.due ? whole.slice(0, this.due) : whole;
    if (framing === 'none' || part.length === 0) return;
    if (framing === 'length') this.due -= part.length;
    if (framing === 'chunks') wire.text(`${part.length.toString(16)}\r\n`);
    if (typeof part === 'string') wire.text(part);
    else wire.bytes(part);
    if (framing === 'chunks') wire.text('\r\n');
  }
}
