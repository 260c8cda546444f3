import { type ChildProcess, spawn } from 'node:child_process';
import { executablePath } from '../../host/node/installation.ts';
import type { Seat } from '../lane/lane.ts';
import type { ToManager, ToWorker, WorkerSetup } from '../messages.ts';
import type { Connection } from './connection.ts';
import type { Front } from './front.ts';
import { endingOf, type ManagedProcess } from './managed-process.ts';

/** The manager's hold on one worker. */
export class WorkerProcess implements ManagedProcess {
  child!: ChildProcess;
  readonly ready: Promise<void>;
  readonly ended: Promise<string>;
  readonly seat: Seat | undefined;
  /** The connection whose reply this worker sends through the manager. */
  client: Connection | undefined;

  constructor(front: Front, setup: Omit<WorkerSetup, 'lane'>) {
    const { lane } = front;
    const start = (inherited: number[]): void => {
      // The name is there for `ps`.
      const args = [executablePath(), 'internal-service', 'worker', setup.application.settings.name];
      this.child = spawn(process.execPath, args, {
        cwd: setup.application.settings.folders.home,
        stdio: ['ignore', 'inherit', 'inherit', 'ipc', ...inherited],
        serialization: 'advanced',
      });
    };
    if (lane) this.seat = lane.openSeat(start);
    else start([]);
    let failure: string | undefined;
    this.ready = new Promise((resolve) => {
      this.child.on('message', (message: ToManager) => {
        if (message.type === 'ready') resolve();
        else if (message.type === 'failed') failure = `failed: ${message.message}`;
        else front.hear(this, message);
      });
    });
    front.admit(this);
    this.ended = endingOf(this.child).then((ending) => {
      front.dismiss(this);
      return failure ?? ending;
    });
    this.send({ type: 'start', setup: { ...setup, lane: lane && { listener: lane.listener, bell: lane.bell } } });
  }

  /** A message to a worker that has just died is dropped: its ending is handled when it is seen. */
  send(message: ToWorker): void {
    if (this.child.connected) this.child.send(message, () => {});
  }
}
