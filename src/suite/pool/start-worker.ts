import { Worker } from 'node:worker_threads';
import { executablePath } from '../../runtime/host/node/installation.ts';

const RESOURCE_LIMITS = {
  // Only a backstop to the pool's own watch: reaching it inside one large allocation would end the whole process.
  maxOldGenerationSizeMb: 8192,
  // Deep recursion in a program is held by its own limit on calls, and needs this much.
  stackSizeMb: 64,
};

let spare: Worker | undefined;

function newWorker(): Worker {
  return new Worker(executablePath(), {
    argv: ['internal-test-worker'],
    execArgv: [],
    resourceLimits: RESOURCE_LIMITS,
  });
}

/** Starts a worker that a pool will want, so that it loads while this thread does. It keeps no process alive. */
export function startSpareWorker(): void {
  spare ??= newWorker();
  spare.unref();
}

export function startWorker(): Worker {
  const worker = spare ?? newWorker();
  spare = undefined;
  worker.ref();
  return worker;
}
