import { SPOOL_FROM, Spool } from '../spool.ts';
import type { Destination } from '../wire.ts';
import { tellManager } from './manager-link.ts';

/** Sends a reply by way of the manager, which waits for a slow client so that the worker need not. */
export class Relay implements Destination {
  private length = 0;
  private spool: Spool | undefined;
  private isCutShort = false;

  constructor(private readonly spoolFolder: string) {}

  send(bytes: Uint8Array, length: number): void {
    const part = bytes.subarray(0, length);
    this.length += length;
    if (this.length <= SPOOL_FROM) tellManager({ type: 'output', bytes: part });
    else if (!this.isCutShort) this.sendByFile(part);
  }

  finish(keepsConnection: boolean): void {
    this.spool?.close();
    tellManager({ type: 'end', keepsConnection: keepsConnection && !this.isCutShort });
  }

  private sendByFile(bytes: Uint8Array): void {
    try {
      this.spool ??= new Spool(this.spoolFolder);
      this.spool.write(bytes);
    } catch (error) {
      this.isCutShort = true;
      console.error(`A reply was cut short: ${(error as Error).message}`);
    }
    if (this.spool) tellManager({ type: 'spooled', file: this.spool.file, length: this.spool.length });
  }
}
