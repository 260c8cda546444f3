import { Application } from '../../application.ts';
import { nodeHost } from '../../host/node/node-host.ts';
import { LaneWorker } from '../lane/lane-worker.ts';
import { loadLinux } from '../lane/linux.ts';
import type { WorkerSetup } from '../messages.ts';
import { connectToManager, messagesInTransit, onManagerMessage, tellManager } from './manager-link.ts';
import { Worker } from './worker.ts';

/** The life of a worker process. SIGTERM ends it after its current request. */
export async function runWorker(): Promise<never> {
  // Ctrl-C reaches the whole process group, and it is the manager that decides what follows.
  process.on('SIGINT', () => {});
  const setup = await new Promise<WorkerSetup>((resolve) => {
    onManagerMessage('start', (message) => resolve(message.setup));
    connectToManager();
  });
  let exitStatus = 0;
  try {
    await work(setup);
  } catch (error) {
    tellManager({ type: 'failed', message: (error as Error).message });
    exitStatus = 1;
  }
  await messagesInTransit();
  process.exit(exitStatus);
}

async function work(setup: WorkerSetup): Promise<void> {
  const { program, settings } = setup.application;
  const application = await Application.load(program, nodeHost(), { ...settings, isService: true });
  const worker = new Worker(application, setup);
  const linux = setup.lane && loadLinux();
  const laneWorker = setup.lane && linux && new LaneWorker(linux, worker, { ...setup, lane: setup.lane });
  if (setup.lane && !laneWorker)
    throw new Error('the package koffi no longer loads: quit the manager and start it again');
  process.on('SIGTERM', () => worker.leave());
  tellManager({ type: 'ready' });
  if (laneWorker) await laneWorker.run();
  else while (!worker.isLeaving) await worker.serveManagersJob();
  await application.close();
}
