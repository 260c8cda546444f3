import type { Worker } from 'node:worker_threads';
import { type Limits, REAL_TIME_FACTOR, Stopped } from '../limits.ts';
import type { Jobs } from '../run/jobs.ts';
import { exitAtOnce } from './exit-at-once.ts';
import { startWorker } from './start-worker.ts';

export interface JobMessage {
  name: keyof Jobs;
  input: unknown;
}

export type Reply = { output: unknown } | { error: string };

interface Job extends JobMessage {
  resolve(output: unknown): void;
  reject(error: Error): void;
  /** Memory ran short while it shared the process, so it runs again with nothing beside it. */
  runsAlone?: boolean;
}

interface Lane {
  worker: Worker;
  exited: Promise<unknown>;
  job?: Job;
  startedAt: number;
  /** Its job's share of the process's processor time. */
  secondsUsed: number;
}

const WATCH_EVERY_MS = 25;
const JOBS_WORTH_A_WORKER = 40;
const SLOW_JOB_MS = 300;
const GIVE_UP_MS = 3000;
const MEGABYTE = 1 << 20;

/** Worker threads that stay warm from job to job. One that goes past a limit is ended, and replaced when needed. */
export class Pool {
  private readonly lanes = new Set<Lane>();
  private readonly queue: Job[] = [];
  private readonly ending = new Set<Promise<unknown>>();
  private readonly watch = setInterval(() => {
    this.enforceTime();
    this.enforceMemory();
    this.dispatch();
  }, WATCH_EVERY_MS).unref();
  /** What the process held when the last job that began on an idle pool did. */
  private usualBytes = 0;
  private processorSeconds = processorSeconds();
  private isClosed = false;

  /** The first worker starts at once, so that it loads while the manual is read. */
  constructor(
    readonly size: number,
    readonly limits: Limits,
  ) {
    this.addLane();
  }

  /** Rejects with `Stopped` if the job goes past a limit. */
  run<Name extends keyof Jobs>(name: Name, input: Parameters<Jobs[Name]>[0]): ReturnType<Jobs[Name]> {
    return new Promise((resolve, reject) => {
      if (this.isClosed) return reject(new Error('the run was interrupted'));
      this.queue.push({ name, input, resolve, reject });
      this.dispatch();
    }) as ReturnType<Jobs[Name]>;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.watch);
    const interrupted = new Error('the run was interrupted');
    for (const job of [...this.queue.splice(0), ...[...this.lanes].map((lane) => this.end(lane))])
      job?.reject(interrupted);
    await Promise.all(this.ending);
  }

  private get busy(): Lane[] {
    return [...this.lanes].filter(({ job }) => job);
  }

  private addLane(): Lane {
    const worker = startWorker();
    const lane: Lane = {
      worker,
      exited: new Promise((resolve) => worker.once('exit', resolve)),
      startedAt: 0,
      secondsUsed: 0,
    };
    worker.on('message', (reply: Reply) => {
      const { job } = lane;
      lane.job = undefined;
      if ('error' in reply) job?.reject(new Stopped(`Fairway itself failed (${reply.error})`));
      else job?.resolve(reply.output);
      this.dispatch();
    });
    worker.on('error', (error: Error) => this.stop(lane, `its thread failed (${error.message})`));
    worker.on('exit', () => this.stop(lane, 'its thread ended'));
    this.lanes.add(lane);
    return lane;
  }

  private dispatch(): void {
    while (this.queue.length > 0 && !this.isClosed && this.ending.size === 0) {
      const { busy } = this;
      if (busy.length >= this.size || (busy.length > 0 && (this.queue[0].runsAlone || busy[0].job?.runsAlone))) return;
      const idle = [...this.lanes].find(({ job }) => !job);
      if (busy.length === 0) this.usualBytes = process.memoryUsage.rss();
      if (!idle && busy.length > 0 && !this.isBehind()) return;
      const lane = idle ?? this.addLane();
      lane.job = this.queue.shift() as Job;
      const { name, input } = lane.job;
      lane.startedAt = Date.now();
      lane.secondsUsed = 0;
      lane.worker.postMessage({ name, input } satisfies JobMessage);
    }
  }

  /** A worker takes longer to start than a page takes to run. */
  private isBehind(): boolean {
    return (
      this.queue.length > JOBS_WORTH_A_WORKER || this.busy.some(({ startedAt }) => Date.now() - startedAt > SLOW_JOB_MS)
    );
  }

  private enforceTime(): void {
    const { busy, limits } = this;
    const before = this.processorSeconds;
    this.processorSeconds = processorSeconds();
    for (const lane of busy) {
      const realSeconds = (Date.now() - lane.startedAt) / 1000;
      lane.secondsUsed = Math.min(realSeconds, lane.secondsUsed + (this.processorSeconds - before) / busy.length);
      if (Math.max(lane.secondsUsed, realSeconds / REAL_TIME_FACTOR) > limits.seconds)
        this.stop(lane, `it ran for more than ${limits.seconds} s`);
    }
  }

  /** Threads share one process, and byte arrays lie outside their heaps: only the process's size tells all. */
  private enforceMemory(): void {
    const { megabytes } = this.limits;
    const { busy } = this;
    if (busy.length === 0 || this.ending.size > 0 || process.memoryUsage.rss() - this.usualBytes < megabytes * MEGABYTE)
      return;
    if (busy.length === 1 && (busy[0].job?.runsAlone || this.lanes.size === 1)) {
      this.stop(busy[0], `it used more than ${megabytes} MB of memory`);
      return;
    }
    const jobs = [...this.lanes].flatMap((lane) => this.end(lane) ?? []);
    void Promise.all(this.ending).then(() => {
      if (this.isClosed) for (const job of jobs) job.reject(new Error('the run was interrupted'));
      else this.queue.unshift(...jobs.map((job) => ({ ...job, runsAlone: true })));
      this.dispatch();
    });
  }

  private stop(lane: Lane, reason: string): void {
    if (!this.lanes.has(lane)) return;
    const job = this.end(lane);
    void Promise.all(this.ending).then(() => {
      job?.reject(new Stopped(reason));
      this.dispatch();
    });
  }

  /** Ends a worker, and gives the job that it held. */
  private end(lane: Lane): Job | undefined {
    const { job } = lane;
    lane.job = undefined;
    this.lanes.delete(lane);
    const ended: Promise<unknown> = dismiss(lane, job !== undefined).finally(() => this.ending.delete(ended));
    this.ending.add(ended);
    return job;
  }
}

/** An idle worker is asked to go, so that it can save its code cache. One that cannot be ended is given up. */
async function dismiss({ worker, exited }: Lane, isBusy: boolean): Promise<void> {
  const exitsWithin = (milliseconds: number): Promise<boolean> =>
    new Promise((resolve) => {
      const timer = setTimeout(resolve, milliseconds, false);
      void exited.then(() => {
        clearTimeout(timer);
        resolve(true);
      });
    });
  worker.postMessage(undefined);
  if (!isBusy && (await exitsWithin(SLOW_JOB_MS))) return;
  void worker.terminate();
  if (await exitsWithin(GIVE_UP_MS)) return;
  worker.unref();
  process.once('exit', exitAtOnce);
  void exited.then(() => process.off('exit', exitAtOnce));
}

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}
