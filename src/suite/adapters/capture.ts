import { encodeUtf8 } from '../../runtime/values/latin1.ts';
import { KEPT_OUTPUT_BYTES, type Limits, Stopped } from '../limits.ts';
import type { CommandResult } from './adapter.ts';

/** Collects what a command prints, and stops it past the limit. Text is Unicode. */
export class Capture {
  /** Kept, since the program that `write` throws into may report it as an error of its own. */
  flood: Stopped | undefined;
  private readonly kept = { stdout: '', stderr: '' };
  private count = 0;

  constructor(private readonly limits: Limits) {}

  write(stream: 'stdout' | 'stderr', data: string | Uint8Array): void {
    if (this.flood) return;
    this.count += data.length;
    if (this.count > this.limits.outputBytes) {
      this.flood = new Stopped(`it printed more than ${this.limits.outputBytes >> 20} MB`);
      throw this.flood;
    }
    const room = KEPT_OUTPUT_BYTES - this.kept[stream].length;
    if (room <= 0) return;
    this.kept[stream] +=
      typeof data === 'string' ? encodeUtf8(data) : Buffer.from(data.subarray(0, room)).toString('latin1');
  }

  result(status: number): CommandResult {
    if (this.flood) throw this.flood;
    return { ...this.kept, status };
  }
}
