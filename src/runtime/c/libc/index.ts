import type { Capability } from '../../program.ts';
import type { Program } from '../tree.ts';
import { CTYPE } from './ctype.ts';
import { FILES } from './files.ts';
import { MATH } from './math.ts';
import type { Natives } from './natives.ts';
import { NUMBERS } from './numbers.ts';
import { PRINTING } from './printf.ts';
import { PROCESS } from './process.ts';
import { RANDOM } from './random.ts';
import { SCANNING } from './scanf.ts';
import { SORTING } from './sorting.ts';
import { STREAMS } from './stdio.ts';
import { STDLIB } from './stdlib.ts';
import { STRING } from './string.ts';
import { SLEEPING, TIME } from './time.ts';

export interface Native {
  prototype: string;
  run: Natives[string];
  /** It returns a promise. */
  waits: boolean;
  needs?: Capability;
}

const natives = new Map<string, Native>();

function add(table: Natives, { waits = false, needs }: Partial<Native> = {}): void {
  for (const [prototype, run] of Object.entries(table)) {
    natives.set(/\w+(?=\()/.exec(prototype)?.[0] ?? prototype, { prototype, run, waits, needs });
  }
}

for (const table of [
  STRING,
  CTYPE,
  STDLIB,
  SORTING,
  RANDOM,
  NUMBERS,
  MATH,
  PRINTING,
  SCANNING,
  STREAMS,
  TIME,
  PROCESS,
]) {
  add(table);
}
add(FILES, { needs: 'files' });
add(SLEEPING, { waits: true });

export function findNative(name: string): Native | undefined {
  return natives.get(name);
}

/** What the library functions that a program uses need of their host. */
export function capabilitiesOf({ functions }: Program): Capability[] {
  return functions.flatMap(({ name, definition }) => (definition ? [] : (natives.get(name)?.needs ?? [])));
}

export function nativeNames(): string[] {
  return [...natives.keys()];
}
