import { rmSync } from 'node:fs';
import type { BuiltApplication } from '../../apps/stored-build.ts';
import type { ProtocolName } from '../protocol.ts';
import { PROTOCOLS } from '../protocols.ts';
import { type ForeignProgram, startForeignProcess } from './foreign-process.ts';
import { Front } from './front.ts';
import { limitsOf } from './limits.ts';
import type { ListenAddress } from './listener.ts';
import { type Launcher, type Log, Pool } from './pool.ts';
import { Scaler, type Sizing } from './scaling.ts';
import { WorkerProcess } from './worker-process.ts';

/** How long replies that are on their way to slow clients may hold up quitting. */
const DELIVERY_GRACE_MS = 3000;

export interface ServiceOptions {
  protocol: ProtocolName;
  address: ListenAddress;
  backlog: number;
  sizing: Sizing;
  /** How often the service looks at its load, and for a new build. */
  checkMs: number;
  /** An empty folder for long bodies and replies, which the service removes at its end. */
  spoolFolder: string;
  log: Log;
  /** The current build. */
  load(): Promise<BuiltApplication | ForeignProgram>;
  /** Changes whenever `load` would give something new. Without it, only a restart takes up a new build. */
  revision?(): string;
}

/** A running service: a listening socket that outlives every worker, and the pool behind it. */
export class Service {
  readonly pool: Pool;
  address: ListenAddress;
  private readonly front: Front;
  private readonly scaler: Scaler | undefined;
  private timer: NodeJS.Timeout | undefined;
  private revision: string | undefined;
  /** Starts, stops and reloads run in turn. */
  private lastChange: Promise<unknown> = Promise.resolve();
  private quitting: Promise<void> | undefined;

  static async open(options: ServiceOptions): Promise<Service> {
    const service = new Service(options);
    try {
      service.address = await service.front.open(options.address, options.backlog);
      await service.restart();
    } catch (error) {
      await service.quit();
      throw error;
    }
    service.timer = setInterval(() => service.check(), options.checkMs);
    return service;
  }

  private constructor(private readonly options: ServiceOptions) {
    const { sizing } = options;
    this.address = options.address;
    this.front = new Front(PROTOCOLS[options.protocol], options.spoolFolder);
    this.pool = new Pool(this.fullSize(0), sizing.kind === 'adaptive' || sizing.replacesDead, options.log);
    this.scaler = sizing.kind === 'adaptive' ? new Scaler(sizing) : undefined;
  }

  get hasLane(): boolean {
    return this.front.lane !== undefined;
  }

  /** Starts workers of the current build, and retires the old ones once the new ones serve. */
  restart(): Promise<void> {
    return this.inTurn(() => this.launch());
  }

  start(): Promise<void> {
    return this.inTurn(() => (this.pool.isRunning ? undefined : this.launch()));
  }

  /** The socket stays open, and clients wait for the next start. */
  stop(): Promise<void> {
    return this.inTurn(() => this.pool.stop());
  }

  /** Waits for requests to finish. Asked a second time, it kills the workers that are still busy. */
  quit(): Promise<void> {
    if (this.quitting) this.pool.kill();
    this.quitting ??= this.stop().then(async () => {
      clearInterval(this.timer);
      await this.pool.departures();
      await this.front.close(AbortSignal.timeout(DELIVERY_GRACE_MS));
      rmSync(this.options.spoolFolder, { recursive: true, force: true });
    });
    return this.quitting;
  }

  private inTurn(change: () => Promise<void> | void): Promise<void> {
    const result = this.lastChange.then(change);
    this.lastChange = result.catch(() => {});
    return result;
  }

  private async launch(): Promise<void> {
    if (this.quitting) return;
    this.revision = this.options.revision?.();
    const launcher = this.launcherFor(await this.options.load());
    this.pool.size = this.fullSize(this.pool.size);
    await this.pool.run(launcher);
  }

  private fullSize(current: number): number {
    const { sizing } = this.options;
    return sizing.kind === 'fixed' ? sizing.workers : Math.max(sizing.min, current);
  }

  private launcherFor(application: BuiltApplication | ForeignProgram): Launcher {
    const { front } = this;
    const { protocol, spoolFolder } = this.options;
    if ('executable' in application) return () => startForeignProcess(front, application);
    front.limits = limitsOf(application.settings);
    return () => new WorkerProcess(front, { application, protocol, spoolFolder });
  }

  private check(): void {
    const { pool, scaler } = this;
    if (!pool.isRunning) return;
    if (scaler && !pool.isStarting) pool.size = scaler.nextSize(pool.size, this.front.hasWaitingClients, Date.now());
    pool.tryToReconcile();
    const revision = this.options.revision?.();
    if (revision === this.revision) return;
    this.revision = revision;
    this.inTurn(() => (pool.isRunning ? this.reload() : undefined));
  }

  private async reload(): Promise<void> {
    const { log } = this.options;
    try {
      await this.launch();
      log.notice('Reloaded');
    } catch (error) {
      log.notice(`Not reloaded: ${(error as Error).message}`);
    }
  }
}
