import { spawn } from 'node:child_process';
import { REAL_TIME_FACTOR, Stopped } from '../limits.ts';
import type { CommandResult, Workspace } from './adapter.ts';
import { Capture } from './capture.ts';

/** What an outside command gets of our environment: enough to be found and to find its own installation. */
const PASSED_ON =
  /^(PATH|HOME|USER|LOGNAME|TMPDIR|LD_LIBRARY_PATH|LIBRARY_PATH|C_?(INCLUDE_)?PATH|XDG_\w+|(FAIRWAY|GG|RIM|VV)_\w+)$/;
/** A service that a command starts may hold its pipes open for good. */
const LAST_OUTPUT_MS = 100;
const BY_SIGNAL = 128;

export interface ProcessOptions {
  folder?: string;
  environment?: Record<string, string>;
  stdin?: string;
}

/** Runs a program, with no shell, in a process group that is ended if it goes past a limit or the run is interrupted. */
export function runProcess(
  [program, ...args]: string[],
  { folder, environment, stdin = '' }: ProcessOptions,
  { limits, signal, scratch }: Pick<Workspace, 'limits' | 'signal'> & Partial<Workspace>,
): Promise<CommandResult> {
  signal?.throwIfAborted();
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => PASSED_ON.test(name)));
  // A compiler that is killed leaves its temporary files, so they go where they will be removed.
  if (scratch) inherited.TMPDIR = scratch.locate('/');
  const child = spawn(program, args, {
    cwd: folder,
    env: { TZ: 'UTC', LC_ALL: 'C.UTF-8', ...environment, ...inherited },
    detached: true,
  });
  const capture = new Capture(limits);
  return new Promise<number>((resolve, reject) => {
    const stop = (error: unknown): void => {
      try {
        if (child.pid) process.kill(-child.pid, 'SIGKILL');
      } catch {
        // It has ended by itself.
      }
      finish();
      reject(error);
    };
    const interrupt = (): void => stop(signal?.reason);
    const seconds = limits.seconds * REAL_TIME_FACTOR;
    const timers = [setTimeout(() => stop(new Stopped(`it ran for more than ${seconds} s`)), seconds * 1000)];
    const finish = (): void => {
      timers.forEach(clearTimeout);
      signal?.removeEventListener('abort', interrupt);
      for (const stream of [child.stdin, child.stdout, child.stderr]) stream.destroy();
    };
    const end = (): void => {
      finish();
      resolve(child.exitCode ?? BY_SIGNAL);
    };
    signal?.addEventListener('abort', interrupt);
    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream].on('data', (data: Buffer) => {
        try {
          capture.write(stream, data);
        } catch (error) {
          stop(error);
        }
      });
    }
    child.stdin.on('error', () => {}).end(stdin, 'latin1');
    child.on('error', stop).on('close', end);
    child.on('exit', () => timers.push(setTimeout(() => setImmediate(end), LAST_OUTPUT_MS).unref()));
  }).then((status) => capture.result(status));
}
