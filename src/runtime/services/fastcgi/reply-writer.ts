import type { ResponseSink } from '../../request/exchange.ts';
import type { RequestHead } from '../protocol.ts';
import type { Wire } from '../wire.ts';
import { endRequest, MAX_CONTENT, ProtocolStatus, RecordType, recordHeader, streamRecords } from './records.ts';

const { STDOUT, STDERR } = RecordType;

/** Writes a response as the STDOUT and STDERR streams of a FastCGI request. */
export class FastCgiWriter implements ResponseSink {
  private hasErrors = false;

  constructor(
    private readonly request: RequestHead,
    private readonly wire: Wire,
  ) {}

  head(header: string): void {
    this.wire.text(streamRecords(STDOUT, this.request.id, header));
  }

  body(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at += MAX_CONTENT) {
      const part = bytes.length > MAX_CONTENT ? bytes.subarray(at, at + MAX_CONTENT) : bytes;
      this.wire.text(recordHeader(STDOUT, this.request.id, part.length));
      this.wire.bytes(part);
    }
  }

  error(text: string): void {
    this.hasErrors ||= text !== '';
    this.wire.text(streamRecords(STDERR, this.request.id, text));
  }

  flush(): void {
    this.wire.flush();
  }

  end(exitStatus: number): void {
    const { id, keepsConnection } = this.request;
    if (this.hasErrors) this.wire.text(recordHeader(STDERR, id, 0));
    this.wire.text(recordHeader(STDOUT, id, 0));
    this.wire.text(endRequest(id, exitStatus, ProtocolStatus.REQUEST_COMPLETE));
    this.wire.finish(keepsConnection);
  }
}
