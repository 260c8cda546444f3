import { expect, test } from 'vitest';
import { buildError, runGolf } from '../support/run-golf.ts';

const handler = (body, first = 'extended-mode') => `${first}\nbegin-handler /t public\n${body}\nend-handler\n`;

const application = (header, body) => ({ 'own.h': header, 't.golf': handler(body) });

test('a file that calls C must start with extended-mode', async () => {
  const message = await buildError({ 'own.h': '#define nothing()', 't.golf': handler('call-extended nothing()', '') });
  expect(message).toContain('t.golf:3: error: call-extended needs extended-mode');
});

test('arguments are checked against the C declaration', async () => {
  const files = application('static void twice(gg_num *n) { *n *= 2; }', 'set-string s\ncall-extended twice(&s)');
  expect(await buildError(files)).toContain('t.golf:4: error: argument 1 of twice needs long *, but has char **');
});

test('numbers keep all 64 bits, and strings their NULs', async () => {
  const header = 'static void change(gg_num *n, char **s) { *n += 1; *s = gg_strdupl(*s, 1, 3); }';
  const body =
    'set-number n = 9007199254740992\nset-string s = "ab\\x00yz"\ncall-extended change(&n, &s)\nprint-out n\nprint-out s';
  expect((await runGolf(application(header, body))).stdout).toBe('9007199254740993b\0y');
});

test('the handler waits for C that sleeps, and static variables last', async () => {
  const header = 'static void next(gg_num *n) { static int count; usleep(1); *n = ++count; }';
  const body = 'set-number n\ncall-extended next(&n)\ncall-extended next(&n)\nprint-out n';
  expect((await runGolf(application(header, body))).stdout).toBe('2');
});

test('a bad pointer names its line in the C and in the handler', async () => {
  const { stderr } = await runGolf(
    application('static void spoil(char *s) {\n  s[9] = 0;\n}', 'call-extended spoil("ab")'),
  );
  expect(stderr).toMatch(/^own\.h:2: error: cannot write .*\n {2}called from t\.golf:3\n$/);
});

test('an error in a macro or a library function names the calling line once', async () => {
  const { stderr } = await runGolf(application('#define spoil(s) (s[9] = 0)', 'call-extended spoil("ab")'));
  expect(stderr).toMatch(/^t\.golf:3: error: cannot write .*\n$/);
});

test('RimStone passes doubles, and has its own names', async () => {
  const files = {
    'own.h': 'void halve(rim_num n, double *half);',
    'own.c': '#include "rim.h"\nvoid halve(rim_num n, double *half) { *half = n / 2.0; }',
    't.rim': handler('set-double half\ncall-extended halve(5, &half)\nprint-format "%.1f", half'),
  };
  expect((await runGolf(files)).stdout).toBe('2.5');
});
