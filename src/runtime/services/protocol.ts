import type { ResponseSink } from '../request/exchange.ts';
import { STATUS_REASONS } from '../request/http.ts';
import type { Wire } from './wire.ts';

export type ProtocolName = 'fastcgi' | 'http';

/** A request but for its body. It is plain data, so the manager can send it to a worker. */
export interface RequestHead {
  /** The CGI variables, in Latin-1. */
  variables: Map<string, string>;
  /** FastCGI's request id. */
  id: number;
  /** Whether the connection may carry another request. Writing the reply can turn this off. */
  keepsConnection: boolean;
}

export interface ReaderEvents {
  /** The next part of the body, in Latin-1. */
  body(text: string): void;
  /** Bytes that the protocol owes the client before the request is whole, such as "100 Continue". */
  answer(text: string): void;
}

/** Reads one request, from bytes that may be cut anywhere. */
export interface RequestReader {
  readonly head: RequestHead;
  readonly stage: 'idle' | 'head' | 'body' | 'complete';
  /** The request is complete, but the client may yet send a closing mark. Closing at once would reset it. */
  readonly expectsMore: boolean;
  /** Gives how much of `text` it used: the rest belongs to the next request. Throws a `Refusal`. */
  read(text: string): number;
}

/** The way that requests and replies travel between a client and a service. */
export interface Protocol {
  /** Whether the service must add REMOTE_ADDR itself, because no web server stands in front. */
  readonly facesClients: boolean;
  reader(events: ReaderEvents, bodyLimit: number): RequestReader;
  writer(head: RequestHead, wire: Wire): ResponseSink;
}

/** Why a request gets no reply from a handler. Its connection closes. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }

  writeTo(sink: ResponseSink): void {
    sink.head(`Status: ${this.status} ${STATUS_REASONS[this.status]}\r\nContent-Type: text/plain\r\n\r\n`);
    sink.body(Buffer.from(`${this.message}\n`));
    sink.end(1);
  }
}

export function checkBodyLength(length: number, limit: number): void {
  if (length > limit) throw new Refusal(413, `the body is longer than the limit of ${limit} bytes`);
}

/** The value of Content-Length, which is 0 if there is none. */
export function declaredLength(text: string | undefined, limit: number): number {
  if (!text) return 0;
  if (!/^\d+$/.test(text)) throw new Refusal(400, 'the content length is not a number');
  checkBodyLength(Number(text), limit);
  return Number(text);
}
