import { describe, expect, test } from 'vitest';
import { compile } from '../../src/runtime/compile.ts';
import { ask, loadGolf, runGolf, sourceFiles } from '../support/run-golf.ts';

describe('source files as people save them', () => {
  const clean = '%% /t public\n  set-string s = "é\\\n  e"\n  @<<print-out s>>  \n%%\n';
  const utf16 = Buffer.from(`\ufeff${clean}`, 'utf16le');
  test.for([
    ['a byte-order mark', Buffer.from(`\ufeff${clean}`)],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['tabs', clean.replaceAll(/ +/g, '\t')],
    ['no last line break', clean.trimEnd()],
    ['UTF-16LE', utf16],
    ['UTF-16BE', Buffer.from(utf16).swap16()],
  ])('%s', async ([, content]) => {
    expect((await runGolf({ 't.golf': content })).stdout).toBe('\xc3\xa9e\n');
  });
});

test('a run-time error names its line and its callers', async () => {
  const { stdout, stderr } = await runGolf(
    '%% /t public\n@before\ncall-handler "/t/a"\n%%\n%% /t/a\nset-number z\nif-true z equal 1\nelse-if 1 / z equal 1\nend-if\n%%',
  );
  expect(stdout).toBe('before\n');
  expect(stderr).toBe('t.golf:8: error: division by zero\n  called from t.golf:3\n');
});

test('endless recursion stops the request, and the process serves on', async () => {
  const application = await loadGolf('%% /t public\ncall-handler "/t"\n%%\n%% /t/ok public\n@ok\n%%');
  expect((await ask(application)).stderr).toContain('call each other');
  expect((await ask(application, '/t/ok')).stdout).toBe('ok\n');
});

test('a string that grows without end stops the request', async () => {
  const { stderr } = await runGolf('set-string s = "x"\nstart-loop\nset-string s = s + s\nend-loop');
  expect(stderr).toContain('t.golf:3: error: out of memory');
});

test('jumping out of write-string drops only what it captured', async () => {
  const { stdout } = await runGolf(
    '(( outer\n@kept\nstart-loop\n(( inner\n@dropped\nbreak-loop\n))\nprint-out inner\nend-loop\n@too\n))\nprint-out outer',
  );
  expect(stdout).toBe('kept\ntoo');
});

test('output and captures larger than the buffer keep their order', async () => {
  const { stdout } = await runGolf(
    'print-out "<"\n(( s\nstart-loop repeat 40000 use i\nprint-out i\nend-loop\n))\nprint-out s web-encode\nprint-out ">"',
  );
  expect(stdout).toBe(`<${Array.from({ length: 40000 }, (_, i) => i + 1).join('')}>`);
});

test('hyphens and underscores name the same handler', async () => {
  const { stdout } = await runGolf(
    '%% /t public\ncall-handler "/t/a_b"\nset-string p = "t/a_b"\ncall-handler p\n%%\n%% /t/a-b\n@x\n%%',
  );
  expect(stdout).toBe('x\nx\n');
});

test('only handlers that can wait, and their callers, are async', async () => {
  const source = '%% /t public\ncall-handler "/t/slow"\n%%\n%% /t/slow\npause-program 1\n@up\n%%\n%% /t/plain\n%%';
  const { code } = await compile(sourceFiles(source));
  expect(code.match(/^(async )?function h\d/gm)).toEqual(['async function h0', 'async function h1', 'function h2']);
  expect((await runGolf(source)).stdout).toBe('up\n');
});

test.for([
  ['golf', 'a\tb'],
  ['gliimly', 'a\\tb'],
])('escapes in unquoted text, in %s', async ([dialect, expected]) => {
  expect((await runGolf('set-string s unquoted =a\\tb\np-out s', { dialect })).stdout).toBe(expected);
});

test('a program at each limit of the compiler runs', async () => {
  const branches = Array.from({ length: 999 }, (_, i) => `else-if n equal ${i + 1}\nprint-out ${i + 1}`).join('\n');
  const source = `set-number n = 1\nset-number n = n${' + n'.repeat(240)}
${'start-loop repeat 1\n'.repeat(197)}if-true n equal 0\n${branches}\nend-if\n${'end-loop\n'.repeat(197)}`;
  expect((await runGolf(source)).stdout).toBe('241');
});

test('a string that is read byte by byte, many times, is still changed for all its names', async () => {
  const { stdout } = await runGolf(`copy-string "abc" to text
    set-string alias = text
    set-number sum = 0
    start-loop repeat 300 use i
      set-number sum = sum + alias[i % 3]
    end-loop
    upper-string text
    set-string text[2] = 33
    @<<print-out sum>> <<print-out alias[0]>> <<print-out alias>>`);
  expect(stdout).toBe(`${100 * (97 + 98 + 99)} 65 AB!\n`);
});

test('text that is longer than one piece is escaped whole', async () => {
  const { stdout } = await runGolf(`write-string text
    start-loop repeat 3000
      print-out "a<"
    end-loop
    end-write-string
    encode-web text to web
    encode-url text to url
    @<<print-out text web-encode>> <<print-out web>> <<print-out text url-encode>> <<print-out url>>`);
  expect(stdout.trimEnd().split(' ')).toEqual(['a&lt;', 'a&lt;', 'a%3C', 'a%3C'].map((each) => each.repeat(3000)));
});
