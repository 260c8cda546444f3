import { UserError } from '../../user-error.ts';
import type { ManagedProcess } from './managed-process.ts';

/** How long the pool waits before it tries again to start a worker that could not start. */
const RETRY_MS = 2000;

/** Starts a worker of one build of the application. */
export type Launcher = () => ManagedProcess;

export interface Log {
  notice(message: string): void;
  /** For those who asked for verbose messages. */
  detail(message: string): void;
}

interface Member {
  process: ManagedProcess;
  launcher: Launcher;
  state: 'starting' | 'serving' | 'leaving';
  /** Settles with undefined once it serves, or with why it never did. */
  started: Promise<string | undefined>;
}

/** Keeps `size` workers of the current build running. Those of an older build serve until the new ones can. */
export class Pool {
  private readonly members = new Set<Member>();
  private launcher: Launcher | undefined;
  private retryAt = 0;

  constructor(
    public size: number,
    private readonly replacesDead: boolean,
    private readonly log: Log,
  ) {}

  get isRunning(): boolean {
    return this.launcher !== undefined;
  }

  get isStarting(): boolean {
    return [...this.members].some(({ state }) => state === 'starting');
  }

  get workers(): { pid: number | undefined; state: string }[] {
    return [...this.members].map(({ process, state }) => ({ pid: process.child.pid, state }));
  }

  /** Moves to the workers that `launcher` starts, and settles when they serve. */
  async run(launcher: Launcher): Promise<void> {
    this.launcher = launcher;
    this.retryAt = 0;
    this.reconcile();
    const failure = (await Promise.all(this.current().map(({ started }) => started))).find(Boolean);
    if (failure && this.launcher === launcher) throw new UserError(`a worker ${failure}`);
  }

  /** Each worker finishes its request first. */
  stop(): void {
    this.launcher = undefined;
    this.reconcile();
  }

  kill(): void {
    for (const { process } of this.members) process.child.kill('SIGKILL');
  }

  /** Settles when the workers that have been told to leave are gone. */
  async departures(): Promise<void> {
    await Promise.all([...this.members].map(({ state, process }) => state === 'leaving' && process.ended));
  }

  /** Starts and retires workers until the pool is as it should be. */
  reconcile(): void {
    const { launcher, size } = this;
    for (let count = this.current().length; launcher && count < size && Date.now() >= this.retryAt; count++) {
      this.add(launcher);
    }
    const wanted = new Set(this.current().slice(0, size));
    const isReplaced = !launcher || (wanted.size === size && [...wanted].every(({ state }) => state === 'serving'));
    for (const member of this.members) {
      if (!wanted.has(member) && (isReplaced || member.launcher === launcher)) this.retire(member);
    }
  }

  private current(): Member[] {
    return [...this.members].filter(({ launcher, state }) => launcher === this.launcher && state !== 'leaving');
  }

  private add(launcher: Launcher): void {
    this.retryAt = Date.now() + RETRY_MS;
    const process = launcher();
    this.retryAt = 0;
    const name = `Worker ${process.child.pid ?? ''}`;
    const becameReady = process.ready.then(() => {
      if (member.state !== 'starting' || !this.members.has(member)) return undefined;
      member.state = 'serving';
      this.log.detail(`${name} started`);
      this.tryToReconcile();
      return undefined;
    });
    const ended = process.ended.then((ending) => {
      this.members.delete(member);
      if (member.state === 'leaving') this.log.detail(`${name} stopped`);
      else this.log.notice(`${name} ${ending}`);
      if (member.state === 'starting') this.retryAt = Date.now() + RETRY_MS;
      if (member.state === 'serving' && launcher === this.launcher && !this.replacesDead) this.size--;
      this.tryToReconcile();
      return member.state === 'starting' ? ending : undefined;
    });
    const member: Member = { process, launcher, state: 'starting', started: Promise.race([becameReady, ended]) };
    this.members.add(member);
  }

  /** For when no one waits for the result. */
  tryToReconcile(): void {
    try {
      this.reconcile();
    } catch (error) {
      this.log.notice(`A worker could not be started: ${(error as Error).message}`);
    }
  }

  private retire(member: Member): void {
    if (member.state !== 'leaving') member.process.child.kill('SIGTERM');
    member.state = 'leaving';
  }
}
