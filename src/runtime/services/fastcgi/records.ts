/** The records of FastCGI 1.0, as Latin-1 text. Section numbers are those of its specification. */

export const RecordType = {
  BEGIN_REQUEST: 1,
  ABORT_REQUEST: 2,
  END_REQUEST: 3,
  PARAMS: 4,
  STDIN: 5,
  STDOUT: 6,
  STDERR: 7,
  DATA: 8,
  GET_VALUES: 9,
  GET_VALUES_RESULT: 10,
  UNKNOWN_TYPE: 11,
} as const;

export const ProtocolStatus = { REQUEST_COMPLETE: 0, CANT_MPX_CONN: 1, OVERLOADED: 2, UNKNOWN_ROLE: 3 } as const;

export const RESPONDER = 1;
export const KEEP_CONN = 1;
/** The most that a record holds and stays aligned to 8 bytes. */
export const MAX_CONTENT = 0xfff8;
/** The most that a request's variables may take, encoded. */
export const MAX_PARAMS = 256 * 1024;

const VERSION = 1;
const HEADER_LENGTH = 8;

export class BrokenRecord extends Error {}
export class WrongVersion extends BrokenRecord {}

export function recordHeader(type: number, id: number, length: number): string {
  return String.fromCharCode(VERSION, type, id >> 8, id & 0xff, length >> 8, length & 0xff, 0, 0);
}

export function record(type: number, id: number, content = ''): string {
  return recordHeader(type, id, content.length) + content;
}

/** Part of a stream, in as many records as it takes. An empty record would end the stream, so none is made. */
export function streamRecords(type: number, id: number, content: string): string {
  let records = '';
  for (let at = 0; at < content.length; at += MAX_CONTENT) {
    records += record(type, id, content.slice(at, at + MAX_CONTENT));
  }
  return records;
}

/** 5.1 */
export function beginRequest(id: number, flags = 0, role = RESPONDER): string {
  return record(RecordType.BEGIN_REQUEST, id, String.fromCharCode(role >> 8, role & 0xff, flags, 0, 0, 0, 0, 0));
}

/** 5.5 */
export function endRequest(id: number, exitStatus: number, protocolStatus: number): string {
  return record(RecordType.END_REQUEST, id, encodeInt32(exitStatus) + String.fromCharCode(protocolStatus, 0, 0, 0));
}

function encodeInt32(value: number): string {
  return String.fromCharCode(value >>> 24, (value >> 16) & 0xff, (value >> 8) & 0xff, value & 0xff);
}

export function uint16At(text: string, at: number): number {
  return (text.charCodeAt(at) << 8) | text.charCodeAt(at + 1);
}

export function int32At(text: string, at: number): number {
  return (uint16At(text, at) << 16) | uint16At(text, at + 2);
}

/** 3.4 */
export function encodePairs(pairs: Iterable<readonly [string, string]>): string {
  const lengthOf = ({ length }: string): string =>
    length < 0x80 ? String.fromCharCode(length) : encodeInt32(length | 0x80000000);
  let text = '';
  for (const [name, value] of pairs) text += lengthOf(name) + lengthOf(value) + name + value;
  return text;
}

export function decodePairs(text: string, pairs = new Map<string, string>()): Map<string, string> {
  let at = 0;
  const nextLength = (): number => {
    const first = text.charCodeAt(at);
    at += first < 0x80 ? 1 : 4;
    return first < 0x80 ? first : int32At(text, at - 4) & 0x7fffffff;
  };
  while (at < text.length) {
    const nameLength = nextLength();
    const valueLength = nextLength();
    const middle = at + nameLength;
    const end = middle + valueLength;
    if (end > text.length) throw new BrokenRecord('a name or value runs past the end of its stream');
    pairs.set(text.slice(at, middle), text.slice(middle, end));
    at = end;
  }
  return pairs;
}

export interface RecordListener {
  /** Gives false to leave the following records unread. */
  onRecord(type: number, id: number, content: string): boolean;
}

/** 3.3: finds the records in bytes that may be cut anywhere. */
export class RecordSplitter {
  private partial = '';
  /** The length at which `partial` is worth looking at again. */
  private awaited = 0;

  constructor(private readonly listener: RecordListener) {}

  get isInRecord(): boolean {
    return this.partial !== '';
  }

  /** Gives how much of `more` it used, which is all unless the listener stopped it. */
  read(more: string): number {
    const carried = this.partial.length;
    const text = this.partial + more;
    if (text.length < this.awaited) return this.keep(text, this.awaited, more);
    this.partial = '';
    this.awaited = 0;
    let at = 0;
    while (at < text.length) {
      if (text.charCodeAt(at) !== VERSION) throw new WrongVersion('the bytes are not FastCGI version 1');
      if (text.length - at < HEADER_LENGTH) return this.keep(text.slice(at), HEADER_LENGTH, more);
      const contentEnd = at + HEADER_LENGTH + uint16At(text, at + 4);
      const end = contentEnd + text.charCodeAt(at + 6);
      if (end > text.length) return this.keep(text.slice(at), end - at, more);
      const content = text.slice(at + HEADER_LENGTH, contentEnd);
      if (!this.listener.onRecord(text.charCodeAt(at + 1), uint16At(text, at + 2), content)) return end - carried;
      at = end;
    }
    return more.length;
  }

  private keep(partial: string, awaited: number, more: string): number {
    this.partial = partial;
    this.awaited = awaited;
    return more.length;
  }
}
