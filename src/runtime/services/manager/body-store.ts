import { rmSync } from 'node:fs';
import { latin1ToBytes } from '../../values/latin1.ts';
import type { Job } from '../messages.ts';
import { SPOOL_FROM, Spool } from '../spool.ts';

/** A request's body while it comes in: in memory if it is short, in a file if not. */
export class BodyStore {
  private text = '';
  private spool: Spool | undefined;

  constructor(private readonly spoolFolder: string) {}

  add(text: string): void {
    this.text += text;
    if (this.text.length > SPOOL_FROM) this.spill();
  }

  take(): Job['body'] {
    if (!this.spool) return this.text === '' ? undefined : latin1ToBytes(this.text);
    this.spill().close();
    return { file: this.spool.file };
  }

  discard(): void {
    this.spool?.close();
    if (this.spool) rmSync(this.spool.file, { force: true });
    this.spool = undefined;
    this.text = '';
  }

  private spill(): Spool {
    this.spool ??= new Spool(this.spoolFolder);
    this.spool.write(Buffer.from(this.text, 'latin1'));
    this.text = '';
    return this.spool;
  }
}
