export type Sizing =
  | { kind: 'fixed'; workers: number; replacesDead: boolean }
  | { kind: 'adaptive'; min: number; max: number; releaseSeconds: number };

/** Once the release time has passed, one worker goes this often. */
const RELEASE_STEP_MS = 1000;

/** Decides, check by check, how many workers an adaptive pool should have. */
export class Scaler {
  private waitedLastTime = false;
  private releaseAt = 0;

  constructor(private readonly limits: Extract<Sizing, { kind: 'adaptive' }>) {}

  nextSize(size: number, clientsWait: boolean, now: number): number {
    const { min, max, releaseSeconds } = this.limits;
    // A client seen waiting once may be about to be taken.
    const isShort = clientsWait && (this.waitedLastTime || size === 0);
    this.waitedLastTime = clientsWait;
    if (isShort) {
      this.releaseAt = now + releaseSeconds * 1000;
      return Math.min(max, size + 1);
    }
    if (clientsWait || now < this.releaseAt) return size;
    this.releaseAt = now + RELEASE_STEP_MS;
    return Math.max(min, size - 1);
  }
}
