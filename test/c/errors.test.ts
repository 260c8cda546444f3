import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { nativeNames } from '../../src/runtime/c/libc/index.ts';
import { errorOfC, runC } from './run-c.ts';

const inFunction = (body) => `void run(void) {\n${body}\n}\n`;

describe('C outside the subset is refused by name', () => {
  test.each([
    ['long double x;', 'long double'],
    ['int x = ({ 1; });', 'a statement expression'],
    ['int x = 1 ?: 2;', '"?:" with no middle operand'],
    ['int n = 2, grid[2][n];', 'an array whose inner length is computed'],
    ['goto in; { in: ; }', 'goto in, a label of no enclosing block,'],
    ['switch (1) { case 0: if (1) { case 1: ; } }', 'a case label that is not directly inside a switch'],
    ['switch (1) { case 1 ... 3: ; }', 'a range in a case label'],
    ['struct __attribute__((packed)) s { int x; };', 'the attribute "packed"'],
    ['int x = _Generic(1, int: 2);', '_Generic'],
    ['asm("nop");', 'inline assembly'],
    ["int c = L'a';", 'a wide or prefixed literal'],
    ['#include <pthread.h>', 'the header <pthread.h>'],
  ])('%s', async (body, construct) => {
    expect(await errorOfC(inFunction(body))).toContain(`main.c:2: error: ${construct}`);
    expect(await errorOfC(inFunction(body))).toContain('outside the C subset');
  });
});

describe('faulty C is refused with its line and cause', () => {
  test.each([
    ['x = 1;', '"x" is not declared'],
    ['fork();', 'function "fork" is not declared'],
    ['int missing(void); missing();', 'function "missing" is declared, but no file defines it'],
    ['extern int elsewhere; elsewhere++;', '"elsewhere" is extern, but no file defines it'],
    ['int x; int x;', '"x" is already declared'],
    ['int x = 1\nint y;', 'expected ";", but found "int"'],
    ['char *p = 5;', '"p" needs char *, but has int'],
    ['long n; int *p = &n;', '"p" needs int *, but has long *'],
    ['strlen("a", "b");', 'strlen takes 1 argument(s), but has 2'],
    ['struct s { int a; } *p; p.a;', 'a member of struct s * is reached with "->a"'],
    ['const int fixed = 1; fixed++;', '"fixed" is const'],
    ['int pair[2] = {1, 2, 3};', '"pair" has more initial values than room'],
    ['int n = 1; static int copy = n;', 'the initial value of a static variable must be a constant'],
    ['switch (1) { case 1: case 1: ; }', 'the switch already has this label'],
    ['break;', 'break is not inside a loop'],
    ['char *s = "open;', 'the quote " is never closed'],
    ['char *s = "\\ud800";', 'the escape \\ud800 is out of range'],
    ['#if 1', 'this #if has no #endif'],
    ['#error stop here', '#error stop here'],
  ])('%s', async (body, cause) => {
    expect(await errorOfC(inFunction(body))).toContain(`main.c:2: error: ${cause}`);
  });
});

describe('a fault at run time stops the request, with its line', () => {
  test.each([
    ['int a[2]; a[2] = 1;', 'cannot write 4 byte(s) at offset 8 of an object of 8 byte(s)'],
    ['int *p = NULL; int x = *p;', 'cannot read through a NULL pointer'],
    ['char *p = malloc(1); free(p); *p = 1;', 'cannot write memory that was freed'],
    ['char *p = malloc(1); free(p); free(p);', 'only memory that was allocated, and not yet freed, can be freed'],
    ['char *p = "fixed"; p[0] = 0;', 'cannot write into a string literal'],
    ['char small[3]; strcpy(small, "four");', 'cannot write 5 byte(s) at offset 0 of an object of 3 byte(s)'],
    ['char bare[2] = "ab"; strlen(bare);', 'this string has no NUL'],
    ['int zero = 0; 1 / zero;', 'division by zero'],
    ['printf("%s", 5);', '%s needs a string'],
    ['((int (*)(int))strlen)(1);', 'this function is called through a pointer of another type'],
    ['assert(1 > 2);', 'assertion failed: 1 > 2'],
  ])('%s', async (body, cause) => {
    const { stdout, stderr } = await runC(inFunction(`printf("before");\n${body}\nprintf("after");`));
    expect(stdout).toBe('before');
    expect(stderr).toContain(`main.c:3: error: ${cause}`);
    expect(stderr).toContain('called from t.vely:4');
  });

  test('endless recursion', async () => {
    expect((await runC(inFunction('run();'))).stderr).toMatch(/^main\.c:\d: error: .*too deeply/);
  });
});

describe('input that would exhaust the compiler is refused', () => {
  const doubling = Array.from({ length: 40 }, (_, level) => `#define M${level + 1} M${level} M${level}`).join('\n');
  test.each([
    ['brackets', `int x = ${'('.repeat(20_000)}1${')'.repeat(20_000)};`, 'nests more than'],
    ['blocks', '{'.repeat(20_000), 'nests more than'],
    ['operators', `int x = 1; x = x${' + x'.repeat(20_000)};`, 'nests more than'],
    ['pointers', `int ${'*'.repeat(20_000)}p;`, 'nests more than'],
    ['macro calls', `#define F(x) x\n${'F('.repeat(500)}1${')'.repeat(500)};`, 'nests more than'],
    ['macros that double', `#define M0 ;\n${doubling}\nM40`, 'grow this file past'],
    ['a file that includes itself', '#include "main.c"', 'headers include each other'],
  ])('%s', async (_, body, cause) => {
    expect(await errorOfC(inFunction(body))).toContain(cause);
  });

  test('but not a long chain of else if', async () => {
    const branches = Array.from({ length: 3000 }, (_, value) => `if (x == ${value}) printf("${value}");`);
    expect((await runC(inFunction(`int x = 2999; ${branches.join(' else ')}`))).stdout).toBe('2999');
  });
});

test('a function that waits can be called directly and through a pointer', async () => {
  const source = `static int nap(int n) { usleep(1); return n + 1; }
    void run(void) { int (*later)(int) = nap; printf("%d", later(nap(1))); }`;
  expect((await runC(source)).stdout).toBe('3');
});

test('docs/c-subset.md names every function of the library', () => {
  const page = readFileSync(new URL('../../docs/c-subset.md', import.meta.url), 'utf8');
  const isNamed = (name) =>
    [name, name.replace(/f$/, ''), name.replace(/^v/, '')].some((form) => page.includes(`\`${form}\``));
  expect(nativeNames().filter((name) => !name.startsWith('__') && !isNamed(name))).toEqual([]);
});
