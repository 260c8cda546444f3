import { parentPort } from 'node:worker_threads';
import { UserError } from '../../runtime/user-error.ts';
import { serveJobs } from '../../suite/pool/worker.ts';

export async function run(): Promise<number> {
  if (!parentPort) throw new UserError('internal-test-worker is started by "fairway test", as a thread');
  serveJobs(parentPort);
  return 0;
}
