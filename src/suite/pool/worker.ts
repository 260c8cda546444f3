import type { MessagePort } from 'node:worker_threads';
import { JOBS } from '../run/jobs.ts';
import type { JobMessage, Reply } from './pool.ts';

/** The other end of a `Pool`: does each job that it is sent. */
export function serveJobs(port: MessagePort): void {
  const reply = (message: Reply): void => port.postMessage(message);
  port.on('message', async ({ name, input }: JobMessage) => {
    try {
      reply({ output: await JOBS[name](input as never) });
    } catch (error) {
      const { message, stack = message } = error as Error;
      reply({ error: process.env.FAIRWAY_DEBUG ? stack : message });
    }
  });
}
