import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fairway, lacksShared, SHARED } from '../support/environment.ts';

describe.skipIf(lacksShared())('the outside manuals that hold Vely pass, with few skips', () => {
  test.for(['saved-pages', 'vely-18.4.0'])('%s', (name) => {
    const { status, stdout } = fairway(['test', join(SHARED, 'manuals', name), '--json']);
    const { results } = JSON.parse(stdout);
    expect(results.filter(({ verdict }) => verdict === 'fail')).toEqual([]);
    expect(results.filter(({ verdict }) => verdict === 'skip').length).toBeLessThan(results.length / 5);
    expect(status).toBe(0);
  });
});
