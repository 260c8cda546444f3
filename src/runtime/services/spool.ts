import { closeSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Up to here a body or a reply travels in messages; past it, in a file. */
export const SPOOL_FROM = 64 * 1024;

let spoolCount = 0;

/** A file that takes bytes which should not wait in memory. The manager removes it. */
export class Spool {
  readonly file: string;
  length = 0;
  private fd: number | undefined;

  constructor(folder: string) {
    this.file = join(folder, `${process.pid}-${++spoolCount}`);
    this.fd = openSync(this.file, 'w', 0o600);
  }

  write(bytes: Uint8Array): void {
    writeFileSync(this.fd as number, bytes);
    this.length += bytes.length;
  }

  close(): void {
    if (this.fd !== undefined) closeSync(this.fd);
    this.fd = undefined;
  }
}
