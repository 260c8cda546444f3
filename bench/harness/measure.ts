import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Command {
  args: string[];
  cwd?: string;
  env?: NodeJS.ProcessEnv;
}

export interface Sample {
  seconds: number;
  /** NaN where GNU time is not installed. */
  megabytes: number;
  stdout: string;
}

const GNU_TIME = '/usr/bin/time';
const scratch = mkdtempSync(join(tmpdir(), 'fairway-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export function scratchFolder(): string {
  return mkdtempSync(join(scratch, 'f'));
}

/** Runs a command to its end. Throws unless its exit status is one of `statuses`. */
export function measure({ args, cwd, env }: Command, statuses = [0]): Sample {
  const memoryFile = join(scratch, 'memory');
  const [program, ...rest] = existsSync(GNU_TIME) ? [GNU_TIME, '-q', '-f', '%M', '-o', memoryFile, ...args] : args;
  const start = performance.now();
  const ran = spawnSync(program, rest, { cwd, env, encoding: 'utf8', maxBuffer: 1 << 28 });
  const seconds = (performance.now() - start) / 1000;
  if (!statuses.includes(ran.status ?? -1)) throw new Error(`${args.join(' ')} failed:\n${ran.stdout}${ran.stderr}`);
  const megabytes = program === GNU_TIME ? Number(readFileSync(memoryFile, 'utf8')) / 1024 : Number.NaN;
  return { seconds, megabytes, stdout: ran.stdout };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The medians of each trial. They take turns, so that a busy moment hits all alike; a first round warms up. */
export function inTurn(trials: (() => Sample)[], runs: number): Sample[] {
  const rounds = Array.from({ length: runs + 1 }, () => trials.map((trial) => trial())).slice(1);
  return trials.map((_, index) => {
    const samples = rounds.map((round) => round[index]);
    const seconds = median(samples.map((sample) => sample.seconds));
    return { ...samples[0], seconds, megabytes: median(samples.map((sample) => sample.megabytes)) };
  });
}

/** `sample`, if it printed the right result. */
export function printing(expected: string, sample: Sample): Sample {
  if (sample.stdout.trim() === expected) return sample;
  throw new Error(`expected "${expected}", but it printed "${sample.stdout.slice(0, 200)}"`);
}

export function printTable(title: string, rows: string[][]): void {
  const [head, ...body] = rows.map((cells) => `| ${cells.join(' | ')} |`);
  console.log([`\n${title}\n`, head, `|${' --- |'.repeat(rows[0].length)}`, ...body].join('\n'));
}

export function timeAndMemory({ seconds, megabytes }: Sample): string {
  return `${seconds.toFixed(2)} s, ${Math.round(megabytes)} MB`;
}
