import {
  checkBodyLength,
  declaredLength,
  type ReaderEvents,
  Refusal,
  type RequestHead,
  type RequestReader,
} from '../protocol.ts';
import { parseHead } from './request-head.ts';

const MAX_HEAD = 64 * 1024;
const MAX_CHUNK_LINE = 4096;
const HEAD_END = /\n\r?\n/g;
const CHUNK_SIZE = /^([\da-f]{1,12})[ \t]*(?:;[^\r]*)?\r\n$/i;

/** Reads one HTTP/1.1 request (RFC 9112). It refuses whatever two parsers might frame differently. */
export class HttpReader implements RequestReader {
  readonly head: RequestHead = { variables: new Map(), id: 0, keepsConnection: false };
  stage: RequestReader['stage'] = 'idle';
  readonly expectsMore = false;
  /** The head, or a line of a chunked body, so far. */
  private partial = '';
  /** Bytes still to come, of the body or of its current chunk. */
  private due = 0;
  private bodyLength = 0;
  private trailerLength = 0;
  /** In a chunked body: the line that follows the bytes that are due. */
  private nextLine: 'size' | 'chunk-end' | 'trailer' | undefined;

  constructor(
    private readonly events: ReaderEvents,
    private readonly bodyLimit: number,
  ) {}

  read(text: string): number {
    let at = 0;
    while (at < text.length && this.stage !== 'complete') {
      if (this.stage === 'idle') at = this.skipBlankLine(text, at);
      else if (this.stage === 'head') at = this.readHead(text, at);
      else at = this.due > 0 ? this.readBody(text, at) : this.readChunkLine(text, at);
    }
    return at;
  }

  private skipBlankLine(text: string, at: number): number {
    if (text[at] === '\r' || text[at] === '\n') return at + 1;
    this.stage = 'head';
    return at;
  }

  private readHead(text: string, at: number): number {
    const carried = this.partial.length;
    const all = this.partial + text.slice(at);
    HEAD_END.lastIndex = Math.max(0, carried - 2);
    const end = HEAD_END.exec(all);
    const length = end ? HEAD_END.lastIndex : all.length;
    if (length > MAX_HEAD) {
      const isInFirstLine = !all.slice(0, MAX_HEAD).includes('\n');
      throw new Refusal(isInFirstLine ? 414 : 431, `the header is longer than ${MAX_HEAD} bytes`);
    }
    this.partial = end ? '' : all;
    if (end) {
      parseHead(all.slice(0, end.index), this.head);
      this.beginBody();
    }
    return at + length - carried;
  }

  private beginBody(): void {
    const { variables } = this.head;
    const coding = variables.get('HTTP_TRANSFER_ENCODING');
    const length = variables.get('CONTENT_LENGTH');
    const isOld = variables.get('SERVER_PROTOCOL') === 'HTTP/1.0';
    if (length === '') throw new Refusal(400, 'the content length is not a number');
    if (coding !== undefined) {
      if (length !== undefined || isOld) throw new Refusal(400, "the body's length is ambiguous");
      if (coding.toLowerCase() !== 'chunked') throw new Refusal(501, 'the only transfer coding served is chunked');
      this.nextLine = 'size';
    }
    this.due = declaredLength(length, this.bodyLimit);
    this.stage = this.due > 0 || this.nextLine ? 'body' : 'complete';
    const expectation = variables.get('HTTP_EXPECT');
    if (expectation === undefined || isOld) return;
    if (expectation.toLowerCase() !== '100-continue') throw new Refusal(417, 'only 100-continue can be expected');
    if (this.stage === 'body') this.events.answer('HTTP/1.1 100 Continue\r\n\r\n');
  }

  private readBody(text: string, at: number): number {
    const part = text.slice(at, at + this.due);
    this.due -= part.length;
    if (this.due === 0 && !this.nextLine) this.stage = 'complete';
    this.events.body(part);
    return at + part.length;
  }

  private readChunkLine(text: string, at: number): number {
    const end = text.indexOf('\n', at) + 1;
    const line = this.partial + text.slice(at, end || text.length);
    if (line.length > MAX_CHUNK_LINE) throw new Refusal(400, 'a line of the chunked body is too long');
    this.partial = end ? '' : line;
    if (!end) return text.length;
    if (this.nextLine === 'size') this.beginChunk(line);
    else if (this.nextLine === 'trailer') this.skipTrailer(line);
    else if (line === '\r\n') this.nextLine = 'size';
    else throw new Refusal(400, 'a chunk is longer than its size');
    return end;
  }

  private beginChunk(line: string): void {
    const size = CHUNK_SIZE.exec(line);
    if (!size) throw new Refusal(400, 'a chunk has a bad size');
    this.due = Number.parseInt(size[1], 16);
    this.bodyLength += this.due;
    checkBodyLength(this.bodyLength, this.bodyLimit);
    this.nextLine = this.due > 0 ? 'chunk-end' : 'trailer';
  }

  private skipTrailer(line: string): void {
    this.trailerLength += line.length;
    if (this.trailerLength > MAX_HEAD) throw new Refusal(431, `the trailer is longer than ${MAX_HEAD} bytes`);
    if (!line.endsWith('\r\n')) throw new Refusal(400, 'a line of the trailer does not end in CRLF');
    if (line !== '\r\n') return;
    this.head.variables.set('CONTENT_LENGTH', String(this.bodyLength));
    this.head.variables.delete('HTTP_TRANSFER_ENCODING');
    this.stage = 'complete';
  }
}
