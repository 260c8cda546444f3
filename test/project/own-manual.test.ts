import { expect, test } from 'vitest';
import { fairway, ROOT } from '../support/environment.ts';

test('golden/ is as specs/ gives it (if not, run "npm run golden")', () => {
  const { status, stdout, stderr } = fairway(['extract', '--check'], { cwd: ROOT });
  expect(status, stdout + stderr).toBe(0);
});
