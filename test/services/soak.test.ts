import { describe, expect, test } from 'vitest';
import { throughKill, throughReload } from '../../bench/soak/load.ts';
import { fastCgiTarget, httpTarget } from '../../bench/soak/targets.ts';
import { scratchFolder } from '../support/environment.ts';
import { atEnd, LANES } from './support.ts';

describe.each(LANES)('under load, lane %s', (lane) => {
  test.each([
    ['fairway serve', httpTarget],
    ['mgrg', fastCgiTarget],
  ])('%s drops nothing in a reload, and at most one request when a worker is killed', async (_name, start) => {
    const target = await start(scratchFolder(), { FAIRWAY_LANE: lane });
    atEnd(target.stop);
    const reload = await throughReload(target, 1000);
    expect(reload).toMatchObject({ wrong: 0, lost: 0 });
    expect(new Set(reload.builds.values())).toEqual(new Set([1, 2]));
    const kill = await throughKill(target, 500);
    expect([kill.wrong, kill.builds.size]).toEqual([0, 3]);
    expect(kill.lost).toBeLessThanOrEqual(1);
  });
});
