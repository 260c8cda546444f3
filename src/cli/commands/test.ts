import { startSpareWorker } from '../../suite/pool/start-worker.ts';

export async function run(args: string[]): Promise<number> {
  // A worker takes longer to load than all the rest, so it goes first.
  startSpareWorker();
  return (await import('../test/arguments.ts')).runTest(args);
}
