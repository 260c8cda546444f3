import { expect, test } from 'vitest';
import { fairway, ROOT } from '../support/environment.ts';

test('golden/ is as specs/ gives it (if not, run "npm run golden")', () => {
  const { status, stdout, stderr } = fairway(['extract', '--check'], { cwd: ROOT });
  expect(status, stdout + stderr).toBe(0);
});

test('every example of specs/ matches its stated output, and together they use every clause', () => {
  const { status, stdout } = fairway(['test', '--json']);
  const { results, coverage } = JSON.parse(stdout);
  expect(results.filter(({ verdict, check }) => verdict !== 'pass' || !['output', 'syntax'].includes(check))).toEqual(
    [],
  );
  const unused = coverage.flatMap(({ statement, examples, clauses }) =>
    [{ clause: '', examples }, ...clauses].flatMap((use) =>
      use.examples.length > 0 ? [] : `${statement} ${use.clause}`,
    ),
  );
  expect(unused).toEqual([]);
  expect(status).toBe(0);
});
