import { writeLatin1 } from '../values/latin1.ts';

const CAPACITY = 96 * 1024;

/** Where a reply's bytes go. They are valid only until `send` returns. */
export interface Destination {
  send(bytes: Uint8Array, length: number): void;
  /** The reply is whole. */
  finish(keepsConnection: boolean): void;
}

/** Gathers a reply's pieces, so that a usual reply is one write. One serves all of a process's requests in turn. */
export class Wire {
  private readonly buffer = new Uint8Array(CAPACITY);
  private length = 0;

  constructor(public destination: Destination) {}

  text(latin1: string): void {
    if (latin1.length > CAPACITY) {
      this.bytes(Buffer.from(latin1, 'latin1'));
      return;
    }
    if (this.length + latin1.length > CAPACITY) this.flush();
    writeLatin1(latin1, this.buffer, this.length);
    this.length += latin1.length;
  }

  bytes(bytes: Uint8Array): void {
    if (this.length + bytes.length > CAPACITY) this.flush();
    if (bytes.length > CAPACITY) {
      this.destination.send(bytes, bytes.length);
      return;
    }
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  flush(): void {
    const { length } = this;
    this.length = 0;
    if (length > 0) this.destination.send(this.buffer, length);
  }

  finish(keepsConnection: boolean): void {
    this.flush();
    this.destination.finish(keepsConnection);
  }
}
