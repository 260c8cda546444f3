import type { ChildProcess } from 'node:child_process';

/** A process in the pool. */
export interface ManagedProcess {
  readonly child: ChildProcess;
  /** Settles when it can take requests. */
  readonly ready: Promise<void>;
  /** Settles when it has gone, with how. */
  readonly ended: Promise<string>;
}

export function endingOf(child: ChildProcess): Promise<string> {
  return new Promise((resolve) => {
    child.on('error', (error) => child.pid === undefined && resolve(`could not run: ${error.message}`));
    // Not 'exit': the last messages of a process may be read after that.
    child.on('close', (code, signal) => resolve(signal ? `was killed by ${signal}` : `exited with status ${code}`));
  });
}
