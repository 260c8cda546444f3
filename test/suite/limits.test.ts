import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fairway, folderWith, scratchFolder } from '../support/environment.ts';
import { interrupted } from '../support/interrupt.ts';
import { golf, output, page } from '../support/pages.ts';

const good = page(golf('@still here'), output('still here'));

/** Runs a bad page and then a good one. */
function runBad(code, flags = []) {
  const { stdout, status } = fairway([
    'test',
    folderWith({ 'a.md': page(golf(code)), 'b.md': good }),
    '--json',
    ...flags,
  ]);
  const [bad, after] = JSON.parse(stdout).results;
  expect(after).toMatchObject({ verdict: 'pass', check: 'output' });
  return { ...bad, status };
}

test.each([
  ['loops', 'start-loop\nend-loop', ['--time-limit=2'], 'more than 2 s'],
  ['floods', 'new-string block length 100000\nstart-loop\nprint-out block\nend-loop', [], 'printed more than 128 MB'],
  [
    'runs out of memory',
    'new-list all\nstart-loop\nrandom-crypto to block length 1000000\nwrite-list all key "k" value block\nend-loop',
    ['--memory-limit=200'],
    'more than 200 MB',
  ],
  [
    'never returns from a query',
    'run-query = "with recursive n(x) as (select 1 union all select 1 from n limit -1) select max(x) from n" output most\nend-query',
    ['--time-limit=2'],
    'more than 2 s',
  ],
])('an example that %s is stopped, and the run goes on', (_, code, flags, reason) => {
  expect(runBad(code, flags)).toMatchObject({ verdict: 'fail', status: 1, message: expect.stringContaining(reason) });
});

test('an example cannot write outside its folder, or start a shell', () => {
  const outside = scratchFolder();
  const code = `write-file "${outside}/a" from "x"\nwrite-file "${'../'.repeat(20)}${outside}/b" from "x" status st\nexec-program "sh" args "-c", "touch ${outside}/c"`;
  expect(runBad(code)).toMatchObject({
    check: 'builds',
    message: expect.stringContaining('does not run the program sh'),
  });
  expect(readdirSync(outside)).toEqual([]);
});

test('Ctrl-C leaves no scratch folder and no half-written result', async () => {
  const temporary = scratchFolder();
  const pages = folderWith({ 'a.md': page(golf('write-file "started" from "x"\nstart-loop\nend-loop')) });
  expect(await interrupted(['test', pages, '--out', join(pages, 'results.json')], temporary)).toEqual([130, null]);
  expect(readdirSync(temporary)).toEqual([]);
  expect(existsSync(join(pages, 'results.json'))).toBe(false);
});
