import type { MessagePort } from 'node:worker_threads';
import { JOBS } from '../run/jobs.ts';
import type { JobMessage, Reply } from './pool.ts';

/** The other end of a `Pool`: does each job that it is sent, and ends when it is sent none. */
export function serveJobs(port: MessagePort): void {
  const reply = (message: Reply): void => port.postMessage(message);
  port.on('message', async (job: JobMessage | undefined) => {
    if (!job) return port.close();
    try {
      reply({ output: await JOBS[job.name](job.input as never) });
    } catch (error) {
      const { message, stack = message } = error as Error;
      reply({ error: process.env.FAIRWAY_DEBUG ? stack : message });
    }
  });
}
