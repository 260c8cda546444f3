import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { BenchApplication, benchProgram, type Contender, fairway } from './contenders.ts';
import { findProgram, freePort } from './machine.ts';
import { type Command, measure, median, printTable, scratchFolder } from './measure.ts';
import { configureNginx, fastCgiServer } from './nginx.ts';

const REQUEST = '/kv/key=a/data=b';
const SECONDS_OF_LOAD = 3;
const UNITS: Record<string, number> = { us: 0.001, ms: 1, s: 1000 };

function start({ args: [program, ...args], cwd, env }: Command): ChildProcess {
  return spawn(program, args, { cwd, env, stdio: 'ignore' });
}

async function awaitRightAnswer(url: string): Promise<void> {
  for (let attempt = 0; attempt < 100; attempt++) {
    const text = await fetch(url).then(
      (response) => response.text(),
      () => '',
    );
    if (text.trim() === 'Stored [b]') return;
    await sleep(100);
  }
  throw new Error(`${url} does not give the right answer`);
}

function load(wrk: string, url: string): { rate: number; p99: number } {
  const { stdout } = measure({ args: [wrk, '-t1', '-c32', `-d${SECONDS_OF_LOAD}s`, '--latency', url] });
  if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(`some requests failed:\n${stdout}`);
  const [, p99, unit] = /99%\s+([\d.]+)(\w+)/.exec(stdout) ?? [];
  return { rate: Number(/Requests\/sec:\s+([\d.]+)/.exec(stdout)?.[1]), p99: Number(p99) * UNITS[unit] };
}

/** The socket that the builder's own script for a service would call. */
function socketOf(application: BenchApplication): string {
  const { stdout } = application.builder('-r', `--req=${REQUEST}`, '--service');
  const socket = /\/[^\s"']*\/sock\/\.?sock/.exec(stdout)?.[0];
  if (!socket) throw new Error(`no socket is named in:\n${stdout}`);
  return socket;
}

export async function benchServices(contenders: Contender[], runs: number): Promise<void> {
  const [nginx, wrk] = ['nginx', 'wrk'].map(findProgram);
  if (!nginx || !wrk) return console.log('\nkv is skipped: it needs nginx and wrk.');
  const applications = contenders.map((contender) => new BenchApplication(contender, { kv: benchProgram('kv') }));
  const manage = ({ contender, name }: BenchApplication, ...args: string[]): unknown =>
    spawnSync(contender.dialect.manager, [...args, name], { env: contender.env, stdio: 'ignore' });
  const servers: ChildProcess[] = [];
  const urls = new Map<string, string>();
  try {
    for (const application of applications) {
      const port = await freePort();
      manage(application, '-w', '2');
      const server = fastCgiServer(port, `unix:${socketOf(application)}`);
      servers.push(start({ args: [nginx, ...configureNginx(scratchFolder(), server)] }));
      urls.set(`${application.contender.name} behind nginx`, `http://127.0.0.1:${port}/${application.name}${REQUEST}`);
    }
    const port = await freePort();
    servers.push(start(applications[0].command(...fairway('serve', '.', '--port', `${port}`, '--workers', '2'))));
    urls.set('fairway serve', `http://127.0.0.1:${port}${REQUEST}`);
    for (const url of urls.values()) await awaitRightAnswer(url);
    const rounds = Array.from({ length: runs + 1 }, () => [...urls.values()].map((url) => load(wrk, url))).slice(1);
    printTable('kv, two workers, wrk -t1 -c32', [
      ['server', 'requests a second', '99th percentile'],
      ...[...urls.keys()].map((name, i) => [
        name,
        `${Math.round(median(rounds.map((round) => round[i].rate)))}`,
        `${median(rounds.map((round) => round[i].p99)).toFixed(1)} ms`,
      ]),
    ]);
  } finally {
    await Promise.all(servers.map((server) => server.kill() && once(server, 'exit')));
    for (const application of applications) manage(application, '-m', 'quit');
  }
}
