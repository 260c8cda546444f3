import { declaredLength, type ReaderEvents, Refusal, type RequestHead, type RequestReader } from '../protocol.ts';
import {
  BrokenRecord,
  decodePairs,
  encodePairs,
  endRequest,
  KEEP_CONN,
  MAX_PARAMS,
  ProtocolStatus,
  RESPONDER,
  type RecordListener,
  RecordSplitter,
  RecordType,
  record,
  uint16At,
} from './records.ts';

/** 4.1. Connections beyond the workers wait their turn, so the service names no real limit on them. */
const CAPABILITIES = new Map([
  ['FCGI_MAX_CONNS', '4096'],
  ['FCGI_MAX_REQS', '4096'],
  ['FCGI_MPXS_CONNS', '0'],
]);

/** Reads one request to a Responder (6.2), and answers the management records that come before its end. */
export class FastCgiReader implements RequestReader, RecordListener {
  readonly head: RequestHead = { variables: new Map(), id: 1, keepsConnection: false };
  expectsMore = true;
  private reached: RequestReader['stage'] = 'idle';
  private readonly splitter = new RecordSplitter(this);
  private params = '';
  private bodyDue = 0;

  constructor(
    private readonly events: ReaderEvents,
    private readonly bodyLimit: number,
  ) {}

  /** A record that has begun must end here, or the connection's next reader would start in the middle of it. */
  get stage(): RequestReader['stage'] {
    if (!this.splitter.isInRecord) return this.reached;
    return this.reached === 'idle' || this.reached === 'head' ? 'head' : 'body';
  }

  read(text: string): number {
    try {
      return this.splitter.read(text);
    } catch (error) {
      throw error instanceof BrokenRecord ? new Refusal(400, error.message) : error;
    }
  }

  onRecord(type: number, id: number, content: string): boolean {
    if (id === 0) this.manage(type, content);
    else if (type === RecordType.BEGIN_REQUEST) this.begin(id, content);
    // 3.3: the records of a request that is not active are ignored.
    else if (this.reached === 'idle' || id !== this.head.id) return true;
    else if (type === RecordType.PARAMS) this.takeParams(content);
    else if (type === RecordType.STDIN) this.takeBody(content);
    else if (type === RecordType.ABORT_REQUEST) this.abort();
    else throw new BrokenRecord(`a request cannot hold a record of type ${type}`);
    return this.expectsMore;
  }

  private manage(type: number, content: string): void {
    if (type === RecordType.GET_VALUES) {
      const asked = decodePairs(content);
      const known = [...CAPABILITIES].filter(([name]) => asked.has(name));
      this.events.answer(record(RecordType.GET_VALUES_RESULT, 0, encodePairs(known)));
    } else {
      this.events.answer(record(RecordType.UNKNOWN_TYPE, 0, String.fromCharCode(type).padEnd(8, '\0')));
    }
  }

  private begin(id: number, content: string): void {
    if (content.length !== 8) throw new BrokenRecord('the record that begins a request must hold 8 bytes');
    if (this.reached !== 'idle') {
      if (id === this.head.id) throw new BrokenRecord('the request began twice');
      this.events.answer(endRequest(id, 0, ProtocolStatus.CANT_MPX_CONN));
    } else if (uint16At(content, 0) !== RESPONDER) {
      this.events.answer(endRequest(id, 0, ProtocolStatus.UNKNOWN_ROLE));
    } else {
      this.reached = 'head';
      this.head.id = id;
      this.head.keepsConnection = (content.charCodeAt(2) & KEEP_CONN) !== 0;
    }
  }

  private takeParams(content: string): void {
    if (this.reached !== 'head') throw new BrokenRecord('variables came after their end');
    this.params += content;
    if (this.params.length > MAX_PARAMS) throw new Refusal(431, `the variables take more than ${MAX_PARAMS} bytes`);
    if (content !== '') return;
    const variables = decodePairs(this.params, this.head.variables);
    this.bodyDue = declaredLength(variables.get('CONTENT_LENGTH'), this.bodyLimit);
    // Golf's own client sends no STDIN record when it has no body, so the length alone says when a request is whole.
    this.reached = this.bodyDue === 0 ? 'complete' : 'body';
  }

  private takeBody(content: string): void {
    if (this.reached === 'head') throw new BrokenRecord('the body came before the end of the variables');
    if (content === '') {
      if (this.bodyDue > 0) throw new Refusal(400, 'the body is shorter than its content length');
      this.expectsMore = false;
    } else if (this.bodyDue > 0) {
      const part = content.slice(0, this.bodyDue);
      this.bodyDue -= part.length;
      if (this.bodyDue === 0) this.reached = 'complete';
      this.events.body(part);
    }
  }

  /** 5.4. A request that is whole already runs to its end, which answers the abort too. */
  private abort(): void {
    if (this.reached !== 'complete') throw new Refusal(400, 'the client aborted the request');
  }
}
