import { describe, expect, test } from 'vitest';
import { analyseVely } from '../../src/runtime/vely/fragments/analyse.ts';
import { checkVelySyntax } from '../../src/runtime/vely/fragments/check-syntax.ts';
import { ask, buildError, loadGolf, runGolf } from '../support/run-golf.ts';

/** The body starts on line 3. */
const handler = (body) => ({ 't.vely': `request-handler /t\nout-header default\n${body}\nend-request-handler\n` });

describe('a faulty statement is refused with its line and cause', () => {
  test.each([
    ['p-uot "a"', '"p-uot" is not a Vely statement: did you mean "p-out"?'],
    ['p-out "a" lenght 1', '"lenght" is no clause here: did you mean "length"?'],
    ['p-out "a";', 'p-out is no C statement, and takes no ";"'],
    ['p-out 5', 'p-out needs char *, but has int'],
    ['p-out ("a"', 'the brackets of p-out do not match'],
    ['copy-string "a"', 'copy-string needs the clause "to"'],
    ['copy-string "a" to 5', 'this expression cannot be assigned to'],
    ['copy-string "a" to define x to y', 'copy-string has "to" twice'],
    ['new-hash define h size define n', '"size" of new-hash is an input, so it cannot take "define"'],
    ['random-string to define s number binary', 'random-string takes only one of "number", "binary"'],
    ['@a <<p-num 1', 'this "<<" has no ">>"'],
    ['(( define s', 'this write-string is never ended'],
    ['end-query', 'this end-query belongs to no run-query'],
    ['current-row', 'current-row must be inside the loop of a query'],
    ['run-query @other = "select 1" no-loop', 'the application has no database other'],
  ])('%s', async (body, cause) => {
    expect(await buildError(handler(body))).toContain(`t.vely:3: error: ${cause}`);
  });

  test('a file must define the function that it is named after', async () => {
    expect(await buildError({ 't.vely': 'void other() {}' })).toContain('this file must define "void t()"');
  });
});

describe('a misuse at run time stops the request', () => {
  test.each([
    ['char *s = NULL;\np-out s', 'cannot read through a NULL pointer'],
    ['vely_hash *h = NULL;\npurge-hash h', 'expected a vely_hash * that a statement made, but found NULL'],
    ['char *s = "fixed";\nupper-string s', 'cannot write into a string literal'],
    ['char *s = "ab";\np-out s length 9', 'cannot read 9 byte(s) at offset 0 of an object of 3 byte(s)'],
  ])('%s', async (body, cause) => {
    expect((await runGolf(handler(body))).stderr).toContain(`t.vely:4: error: ${cause}`);
  });

  test('output with no header is a server error', async () => {
    const application = await loadGolf({ 't.vely': 'request-handler /t\n@text\nend-request-handler' });
    const { stdout, stderr } = await ask(application, '/t', { variables: { VV_SILENT_HEADER: 'no' } });
    expect(stdout).toMatch(/^Status: 500 .*\r\n\r\n$/s);
    expect(stderr).toContain('there is output before out-header');
  });

  test.each(['/absent', '/_t', '/', '/t?1a=2', '/t?a=%zz'])('%s is a bad request', async (url) => {
    expect((await runGolf(handler('@text'), { url })).error.httpStatus).toBe(400);
  });
});

test.each([
  ['C that starts like a capture', 'int n = 1, *p = &n;\n((int *)p)[0] = abs(abs(\n-2\n));\np-num n', '2'],
  [
    'a macro as a value, and a statement under #if',
    '#define SIZE 2\n#if 0\np-out missing\n#endif\np-out "abc" length SIZE',
    'ab',
  ],
  ['anchors that ignore inner lines', 'match-regex "^[^b]|[$]$" in "a\\nc$\\n$" status define n\np-num n', '2'],
  ['a conditional among the values', 'int i = 1;\npf-out "%s", i ? "yes" : "no"', 'yes'],
  ['captures deeper than five', `${'(( define s\n{\n'.repeat(7)}@x\n${'}\n))\np-out s\n'.repeat(7)}`, 'x'],
  [
    'nested and top-level arrays in JSON',
    'new-json define j from "[[1], [2, {\\"a\\": [3]}]]"\nread-json j key "[1][1].\\"a\\"[0]" value define v\np-out v',
    '3',
  ],
])('%s', async (_, body, printed) => {
  expect(await runGolf(handler(body))).toMatchObject({ stdout: printed, stderr: '' });
});

test('exit-request does nothing in _startup', async () => {
  const startup = 'void _startup() {\nout-header default\nexit-request\n@started\n}';
  expect((await runGolf({ ...handler('@asked'), '_startup.vely': startup })).stdout).toBe('started\nasked\n');
});

test('free variables get the types that their uses demand', () => {
  const [[path, content]] = Object.entries(
    handler('read-hash h key k value define v\npf-out "%f", d\nif (n > 1) strlen(s);'),
  );
  const { free, variables } = analyseVely([{ path, content }]);
  expect(Object.fromEntries(free.map(({ name, type }) => [name, type]))).toEqual({
    h: 'vely_hash *',
    k: 'string',
    d: 'double',
    n: 'number',
    s: 'string',
  });
  expect(variables).toMatchObject([{ name: 'v', isUnused: true, scopeEndLine: 6 }]);
});

test('a SYNTAX block is held against the table', () => {
  expect(checkVelySyntax('p-out <s> [ length <n> ] [ bytes-written [ define ] <n> ]')).toEqual([]);
  expect(checkVelySyntax('p-out <s> [ colour <c> ] [ length [ define ] <n> ]')).toEqual([
    'p-out does not accept "colour" with a value',
    'p-out does not accept "length define"',
  ]);
});
