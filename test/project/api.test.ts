import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as fairway from '../../src/api/index.ts';
import { scratchFolder } from '../support/environment.ts';

test('the public API', () => {
  expect(Object.keys(fairway).sort()).toEqual([
    'CannotRun',
    'CompileError',
    'UserError',
    'compile',
    'diffResults',
    'extractManual',
    'run',
    'runManual',
  ]);
});

test('compile and run', async () => {
  const content =
    '%% /greet public\nget-param name\nrequest-body text\n@<<print-out name>>: <<print-out text>>\nexit-status 3\n%%';
  const program = await fairway.compile([{ path: 'greet.golf', content }]);
  const result = await fairway.run(program, {
    url: '/greet?name=Zoë',
    method: 'PUT',
    body: 'hi',
    contentType: 'text/plain',
  });
  expect(result).toMatchObject({ stdout: 'Zoë: hi\n', stderr: '', exitStatus: 3, failed: false });
});

test('a program that does not build is a CompileError with its place', async () => {
  const error = await fairway.compile([{ path: 'a.golf', content: '%% /a\n  oops\n%%' }]).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(fairway.CompileError);
  expect(error).toMatchObject({ position: { file: 'a.golf', line: 2, column: 3 }, reason: 'unknown statement "oops"' });
});

test('extract a manual, run it, and compare two runs', async () => {
  const page = join(scratchFolder(), 'sum.md');
  const resultsStating = async (output) => {
    writeFileSync(page, `# sum\n\n\`\`\`golf\nprint-out 2 + 2\n\`\`\`\n\nOutput:\n\n\`\`\`output\n${output}\n\`\`\`\n`);
    return fairway.runManual(await fairway.extractManual([page]));
  };
  const [right, wrong] = [await resultsStating(4), await resultsStating(5)];
  expect(right.results).toMatchObject([{ check: 'output', verdict: 'pass' }]);
  expect(fairway.diffResults(right, wrong).regressed).toHaveLength(1);
});
