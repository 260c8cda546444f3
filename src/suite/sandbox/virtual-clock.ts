import type { Clock } from '../../runtime/host/compute.ts';

/** Real time, which a sleep moves on at once. */
export class VirtualClock implements Clock {
  /** How far it is ahead. */
  slept = 0;

  now(): number {
    return Date.now() + this.slept;
  }

  async sleep(milliseconds: number): Promise<void> {
    this.slept += milliseconds;
  }
}
