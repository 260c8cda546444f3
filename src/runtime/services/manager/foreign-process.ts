import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../../user-error.ts';
import type { Front } from './front.ts';
import { endingOf, type ManagedProcess } from './managed-process.ts';

/** Such a program does not say when it is ready, so one that has run this long counts as ready. */
const SETTLE_MS = 200;

/** A FastCGI program that Fairway did not build. */
export interface ForeignProgram {
  executable: string;
  args: string[];
  home: string;
}

/** Starts it as FastCGI 2.2 says: with the listening socket as its standard input, which Node makes blocking. */
export function startForeignProcess(front: Front, { executable, args, home }: ForeignProgram): ManagedProcess {
  if (!front.lane) throw new UserError(`running ${executable} needs Linux and the package koffi`);
  const child = spawn(executable, args, { cwd: home, stdio: [front.lane.listener.slot, 'inherit', 'inherit'] });
  return { child, ready: sleep(SETTLE_MS), ended: endingOf(child) };
}
