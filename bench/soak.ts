/** A bounded load test of services on loopback: `npx tsx bench/soak.ts [REQUESTS]`, after a build. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { memoryOverRun, type Tally, throughKill, throughReload } from './soak/load.ts';
import { fastCgiTarget, httpTarget } from './soak/targets.ts';

const requests = Number(process.argv[2] ?? 100_000);
/** What the collector's own rhythm may add to a worker that has warmed up. */
const MEMORY_SLACK_MB = 8;

function report(what: string, holds: boolean, figures: string): void {
  console.log(`  ${holds ? 'ok  ' : 'FAIL'} ${what}: ${figures}`);
  if (!holds) process.exitCode = 1;
}

function describe({ right, wrong, lost, builds }: Tally): string {
  return `${right} right, ${wrong} wrong, ${lost} lost, from ${builds.size} workers`;
}

for (const [name, start] of Object.entries({ 'fairway serve': httpTarget, mgrg: fastCgiTarget })) {
  console.log(`${name}, 2 workers, 64 connections`);
  const folder = mkdtempSync(join(tmpdir(), 'fairway-soak-'));
  const target = await start(folder);
  try {
    const reload = await throughReload(target, requests);
    const isReloaded = [...reload.builds.values()].includes(2);
    report(
      'through a reload',
      isReloaded && reload.right >= requests && reload.wrong + reload.lost === 0,
      describe(reload),
    );
    const memory = await memoryOverRun(target, requests);
    report(`a worker over ${requests} more`, memory[4] - memory[0] <= MEMORY_SLACK_MB, `${memory.join(', ')} MB`);
    const kill = await throughKill(target, requests / 5);
    report('through a kill', kill.builds.size === 3 && kill.wrong === 0 && kill.lost <= 1, describe(kill));
  } finally {
    await target.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}
