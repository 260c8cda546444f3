import { CTYPE } from './ctype.ts';
import { MATH } from './math.ts';
import type { Natives } from './natives.ts';
import { NUMBERS } from './numbers.ts';
import { PRINTING } from './printf.ts';
import { SCANNING } from './scanf.ts';
import { STDLIB } from './stdlib.ts';
import { STRING } from './string.ts';

export interface Native {
  prototype: string;
  run: Natives[string];
  /** It returns a promise. */
  waits: boolean;
}

const natives = new Map<string, Native>();

function add(table: Natives, waits = false): void {
  for (const [prototype, run] of Object.entries(table)) {
    natives.set(/\w+(?=\()/.exec(prototype)?.[0] ?? prototype, { prototype, run, waits });
  }
}

for (const table of [STRING, CTYPE, STDLIB, NUMBERS, MATH, PRINTING, SCANNING]) add(table);

export function findNative(name: string): Native | undefined {
  return natives.get(name);
}

export function nativeNames(): string[] {
  return [...natives.keys()];
}
