import type { RequestError } from './errors.ts';

/** A request as CGI defines it, whichever way it came. All its strings are bytes, in Latin-1. */
export interface IncomingRequest {
  /** REQUEST_METHOD, SCRIPT_NAME, PATH_INFO, QUERY_STRING, CONTENT_TYPE, CONTENT_LENGTH, HTTP_COOKIE and the rest. */
  variables: ReadonlyMap<string, string>;
  body?: Uint8Array | AsyncIterable<Uint8Array>;
}

/** Where a response goes: standard output, a FastCGI or HTTP connection, or memory. */
export interface ResponseSink {
  /** The CGI header with its closing blank line, in Latin-1. At most once, before the body; never if it is silenced. */
  head(header: string): void;
  /** The bytes are valid only until this returns. */
  body(bytes: Uint8Array): void;
  /** Standard error, in Latin-1. */
  error(text: string): void;
  /** The program asked that what it has printed reach the client now. */
  flush?(): void;
  /** Gives a promise while the client is behind with what has been sent. */
  drain?(): Promise<void> | undefined;
  /** Exactly once. After finish-output the handler goes on running past this. */
  end(exitStatus: number): void;
}

export interface Outcome {
  exitStatus: number;
  /** What stopped the request, if anything did. It has been written to standard error. */
  error?: RequestError;
  /** The program asked its process to end. */
  quit: boolean;
}
