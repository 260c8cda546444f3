import { modulo } from '../../library/time/calendar.ts';
import type { Machine } from '../machine/machine.ts';
import type { Natives } from './natives.ts';

/** The additive generator of glibc, so that a seeded program prints the numbers that it does there. */
class RandomSequence {
  private history: number[] = [];

  constructor() {
    this.seed(1);
  }

  seed(seed: number): void {
    const start = [seed | 0 || 1];
    for (let index = 1; index < 31; index++) start.push(modulo(16807 * start[index - 1], 2 ** 31 - 1));
    this.history = [...start.slice(3), ...start.slice(0, 3)];
    for (let discarded = 0; discarded < 310; discarded++) this.next();
  }

  next(): number {
    const sum = (this.history[28] + (this.history.shift() as number)) | 0;
    this.history.push(sum);
    return sum >>> 1;
  }
}

const newRandomSequence = (): RandomSequence => new RandomSequence();

function next(this: Machine): number {
  return this.static(newRandomSequence).next();
}

function seed(this: Machine, value: number): void {
  this.static(newRandomSequence).seed(value);
}

export const RANDOM: Natives = {
  'int rand(void)': next,
  'long random(void)': next,
  'void srand(unsigned)': seed,
  'void srandom(unsigned)': seed,
};
