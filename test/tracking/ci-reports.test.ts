import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { githubAnnotations } from '../../src/suite/tracking/annotations.ts';
import { junitXml } from '../../src/suite/tracking/junit.ts';
import { mergeResults } from '../../src/suite/tracking/merge.ts';
import { row, run } from './support.ts';

test('JUnit XML is well formed whatever an example printed', () => {
  const failed = row('a/2', 'fail', { expected: '<a>&', actual: '\0]]>\ud800', message: 'say "no"' });
  const xml = junitXml(run([row('a/1'), failed, row('b/3', 'skip', { variant: 2 }), row('b/4', 'erratum')]));
  const parser = new SaxesParser();
  const elements = [];
  let text = '';
  parser.on('opentag', ({ name, attributes }) => elements.push({ element: name, ...attributes }));
  parser.on('text', (more) => {
    text += more;
  });
  parser.write(xml).close();
  expect(elements).toMatchObject([
    { element: 'testsuites', tests: '4', failures: '1', skipped: '1' },
    { element: 'testsuite', name: 'a.md', tests: '2', failures: '1' },
    { element: 'testcase', name: 'a/1', file: 'a.md', line: '10' },
    { element: 'testcase', name: 'a/2' },
    { element: 'failure', message: 'say "no"' },
    { element: 'testsuite', name: 'b.md', skipped: '1' },
    { element: 'testcase', name: 'b/3#2' },
    { element: 'skipped' },
    { element: 'testcase', name: 'b/4' },
    { element: 'system-out' },
  ]);
  expect(text).toContain('Expected:\n<a>&\n\nActual:\n\\x00]]>\\xd800');
});

test("an annotation is one line, on the page's line, and output cannot start another", () => {
  const rows = [row('a/1'), row('a/2', 'fail', { line: 31, message: '100%\n::stop-commands::x' })];
  expect(githubAnnotations(rows, (file) => `my,docs/${file}`)).toBe(
    '::error file=my%2Cdocs/a.md,line=31,title=Failed example a/2::100%25%0A::stop-commands::x\n',
  );
});

const shard = (index, rows, more = {}) => ({
  path: `${index}.json`,
  results: { ...run(rows), shard: { index, count: 2 }, ...more },
});

test('shards join in page order, with their coverage', () => {
  const covering = (id) => ({
    coverage: [{ statement: 's', examples: [id], clauses: [{ clause: 'to', examples: [id] }] }],
  });
  const merged = mergeResults([shard(2, [row('b/2')], covering('b/2')), shard(1, [row('a/1')], covering('a/1'))]);
  const both = ['b/2', 'a/1'];
  expect(merged).toEqual({
    ...run([row('a/1'), row('b/2')]),
    coverage: [{ statement: 's', examples: both, clauses: [{ clause: 'to', examples: both }] }],
  });
});

test.each([
  [[shard(1, [])], /shard 2\/2 is missing/],
  [[shard(1, []), shard(2, [], run([], 'golf 2'))], /2\.json is of golf 2/],
  [[shard(1, []), shard(2, [], { shard: { index: 2, count: 3 } })], /not one of 2 shards/],
  [[shard(1, [row('a/1')]), shard(2, [row('a/1', 'fail')])], /a\/1 is pass in 1\.json and fail in 2\.json/],
])('shards that make no one run are refused (%#)', (parts, message) => {
  expect(() => mergeResults(parts)).toThrow(message);
});
