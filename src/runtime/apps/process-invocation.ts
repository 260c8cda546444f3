import { writeSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { nodeHost } from '../host/node/node-host.ts';
import { UserError } from '../user-error.ts';
import type { Environment, Invocation, Writer } from './invocation.ts';

const KILLED_BY_SIGPIPE = 141;

/** The folder that holds every application. */
export function fairwayHome(environment: Environment): string {
  const { FAIRWAY_HOME, XDG_DATA_HOME, HOME } = environment;
  if (FAIRWAY_HOME) return resolve(FAIRWAY_HOME);
  if (XDG_DATA_HOME) return resolve(XDG_DATA_HOME, 'fairway');
  const home = HOME || process.getBuiltinModule('node:os').homedir();
  if (!home) throw new UserError('there is no home folder to keep applications in: set FAIRWAY_HOME');
  return join(home, '.local/share/fairway');
}

/** Writes straight to a descriptor: Node's own streams take milliseconds to set up, and buffer without limit. */
function descriptorWriter(descriptor: number): Writer {
  return (data) => {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    for (let written = 0; written < bytes.length; ) {
      try {
        written += writeSync(descriptor, bytes, written);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === 'EPIPE') process.exit(KILLED_BY_SIGPIPE);
        if (code !== 'EAGAIN') throw error;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      }
    }
  };
}

/** The surroundings of this process. */
export function processInvocation(): Invocation {
  const environment = { ...process.env };
  return {
    cwd: process.cwd(),
    environment,
    get root(): string {
      return fairwayHome(environment);
    },
    stdin: () => process.stdin,
    stdout: descriptorWriter(1),
    stderr: descriptorWriter(2),
    createHost: (programEnvironment) => nodeHost({ environment: programEnvironment }),
  };
}
