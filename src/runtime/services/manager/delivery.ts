import { closeSync, openSync, readSync, rmSync } from 'node:fs';
import type { Socket } from 'node:net';

const PIECE = 64 * 1024;

/** Writes one reply to a client at the client's pace: first the part that came in messages, then the spooled rest. */
export class Delivery {
  hasBegun = false;
  private spool: { fd: number; length: number; sent: number } | undefined;
  private unfinishedWrites = 0;
  private onDelivered: (() => void) | undefined;

  constructor(private readonly socket: Socket) {}

  /** Whether it is the client, and not the worker, that the reply waits for. */
  get waitsForClient(): boolean {
    return this.unfinishedWrites > 0;
  }

  write(bytes: Uint8Array): void {
    this.hasBegun = true;
    this.unfinishedWrites++;
    this.socket.write(bytes, () => {
      this.unfinishedWrites--;
      this.advance();
    });
  }

  /** The rest of the reply is in `file`, which has grown to `length`. */
  writeSpooled(file: string, length: number): void {
    if (!this.spool) {
      try {
        this.spool = { fd: openSync(file, 'r'), length, sent: 0 };
      } catch {
        this.socket.destroy();
        return;
      }
      rmSync(file, { force: true });
    }
    this.spool.length = length;
    this.advance();
  }

  /** Nothing more will be added. `onDelivered` is called once all is written, or the client has gone. */
  finish(onDelivered: () => void): void {
    this.onDelivered = onDelivered;
    this.advance();
  }

  private advance(): void {
    const { spool, onDelivered } = this;
    if (this.waitsForClient) return;
    if (spool && spool.sent < spool.length && this.socket.writable) {
      const piece = Buffer.allocUnsafe(Math.min(PIECE, spool.length - spool.sent));
      const count = readSync(spool.fd, piece, 0, piece.length, spool.sent);
      spool.sent = count > 0 ? spool.sent + count : spool.length;
      this.write(piece.subarray(0, count));
    } else if (onDelivered) {
      if (spool) closeSync(spool.fd);
      this.spool = this.onDelivered = undefined;
      onDelivered();
    }
  }
}
