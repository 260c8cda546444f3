import { store32 } from '../machine/access.ts';
import type { Machine } from '../machine/machine.ts';
import { allocate, type Pointer } from '../machine/memory.ts';

/**
 * Functions of the C library, each under its C prototype. They get integers and doubles as compiled code holds them,
 * and pointers as `Pointer`; each must return a value within its C type.
 */
export type Natives = Record<string, (this: Machine, ...args: never[]) => unknown>;

const newErrno = (): Pointer => allocate(4);

export function errnoAddress(machine: Machine): Pointer {
  return machine.static(newErrno);
}

export function setErrno(machine: Machine, code: number): void {
  store32(errnoAddress(machine), 0, code);
}
