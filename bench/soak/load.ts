import { execFileSync } from 'node:child_process';
import { isAlive } from '../harness/machine.ts';
import type { Target } from './targets.ts';

const CONNECTIONS = 64;
/** No run goes on longer than this, whatever it is waiting for. */
const TIME_LIMIT_MS = 600_000;

export interface Tally {
  right: number;
  wrong: number;
  lost: number;
  /** The build of each worker that answered, by process id. */
  builds: Map<number, number>;
}

/** Keeps every connection busy until `isDone`, which is asked before each request, with the number made so far. */
async function load(target: Target, isDone: (made: number, tally: Tally) => boolean): Promise<Tally> {
  const tally: Tally = { right: 0, wrong: 0, lost: 0, builds: new Map() };
  const deadline = Date.now() + TIME_LIMIT_MS;
  let made = 0;
  const client = async (): Promise<void> => {
    while (!isDone(made, tally) && Date.now() < deadline) {
      const n = ++made;
      const reply = await target.ask(n).catch(() => undefined);
      const [triple, build, worker] = reply?.split(' ').map(Number) ?? [];
      if (reply === undefined) tally.lost++;
      else if (triple !== n * 3) tally.wrong++;
      else tally.right++;
      if (worker) tally.builds.set(worker, build);
    }
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, client));
  return tally;
}

function residentMegabytes(pid: number): number {
  return Math.round(Number(execFileSync('ps', ['-o', 'rss=', '-p', `${pid}`])) / 1024);
}

/** At least `requests`, with a rebuild early on. It goes on until the old workers have all gone. */
export function throughReload(target: Target, requests: number): Promise<Tally> {
  let isRebuilt = false;
  return load(target, (made, { builds }) => {
    if (!isRebuilt && made >= requests / 10) {
      isRebuilt = true;
      target.rebuild(2);
    }
    return made >= requests && [...builds].every(([worker, build]) => build === 2 || !isAlive(worker));
  });
}

/** At least `requests`, killing a worker half way. It goes on until a new worker has answered. */
export function throughKill(target: Target, requests: number): Promise<Tally> {
  let survivors = 0;
  return load(target, (made, { builds }) => {
    if (survivors === 0 && made >= requests / 2 && builds.size === 2) {
      survivors = builds.size;
      process.kill([...builds.keys()][0], 'SIGKILL');
    }
    return made >= requests && survivors > 0 && builds.size > survivors;
  });
}

/** One worker's resident memory in MB, after each fifth of `requests`. */
export async function memoryOverRun(target: Target, requests: number): Promise<number[]> {
  const samples: number[] = [];
  let worker: number | undefined;
  while (samples.length < 5) {
    const { builds } = await load(target, (made) => made >= requests / 5);
    worker ??= [...builds.keys()][0];
    samples.push(residentMegabytes(worker));
  }
  return samples;
}
