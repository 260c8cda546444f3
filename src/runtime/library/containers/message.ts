import { RequestError } from '../../request/errors.ts';
import { Status } from '../../values/status.ts';
import type { Handle } from '../../values/types.ts';
import { trimAscii } from '../ascii.ts';

const LENGTH_BYTES = 8;

export type MessageRead = { status: 0; key: string; value: string } | { status: number; key?: undefined };

function bigEndian(length: number): string {
  return `\0\0\0\0${String.fromCharCode(length >>> 24, (length >>> 16) & 255, (length >>> 8) & 255, length & 255)}`;
}

/** Pairs in the SEMI format: the key, "=", the value's length, `reserved` zero bytes, the value and a newline. */
export class Message implements Handle {
  readonly type = 'message';
  private text: string;
  private position = 0;
  private isWritable: boolean;

  /** A message that starts from text can only be read. */
  constructor(
    private readonly reserved: number,
    text?: string,
  ) {
    this.text = text ?? '';
    this.isWritable = text === undefined;
  }

  write(key: string, value: string): void {
    if (!this.isWritable) throw new RequestError('a message cannot be written once it is read, or made from a string');
    this.text += `${key}=${bigEndian(value.length)}${'\0'.repeat(this.reserved)}${value}\n`;
  }

  /** The next pair that is not a comment. */
  read(): MessageRead {
    this.isWritable = false;
    let result = this.readPair();
    while (result.key === 'comment') result = this.readPair();
    return result;
  }

  /** Gives the whole text, and starts afresh. */
  take(): string {
    const { text } = this;
    this.text = '';
    this.position = 0;
    this.isWritable = true;
    return text;
  }

  private readPair(): MessageRead {
    const { text, position } = this;
    if (position >= text.length) return { status: Status.ERR_LENGTH };
    const equals = text.indexOf('=', position);
    const start = equals + 1 + LENGTH_BYTES + this.reserved;
    if (equals < 0 || start > text.length) return { status: Status.ERR_FORMAT };
    let length = 0;
    for (let i = 1; i <= LENGTH_BYTES; i++) length = length * 256 + text.charCodeAt(equals + i);
    const end = start + length;
    if (end > text.length || (end < text.length && text[end] !== '\n')) return { status: Status.ERR_LENGTH };
    this.position = end + 1;
    return { status: Status.OKAY, key: trimAscii(text.slice(position, equals)), value: text.slice(start, end) };
  }
}
