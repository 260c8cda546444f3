import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { expect, vi } from 'vitest';
import { FAIRWAY } from './environment.ts';

/** Sends a command Ctrl-C once an example has written a file "started" under `temporary`. Gives how it exited. */
export async function interrupted(args, temporary) {
  const child = spawn(process.execPath, [FAIRWAY, ...args], { env: { ...process.env, TMPDIR: temporary } });
  const exited = once(child, 'exit');
  const hasStarted = () => expect(readdirSync(temporary, { recursive: true }).join()).toContain('started');
  await vi.waitFor(hasStarted, { timeout: 60_000, interval: 100 }).finally(() => child.kill('SIGINT'));
  return exited;
}
