import { existsSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fairway, folderWith, scratchFolder } from '../support/environment.ts';
import { builder } from '../system/support.ts';

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

const FORMS = {
  'a byte-order mark, CRLF and tabs': (text) => `\ufeff${text.replaceAll('\n', '\r\n').replace(/^ +/gm, '\t')}`,
  'CR line ends': (text) => text.replaceAll('\n', '\r'),
  'UTF-16': (text) => utf16(text.replaceAll('\n', '\r\n')),
  'big-endian UTF-16': (text) => utf16(text).swap16(),
};

const GOLF = '// Twice.\nstart-loop \\\n    repeat 2\n    @café\nend-loop\n';
const VELY = '// Twice.\nfor (int i = 0; i < 2; i++) {\n    @café\n}\n';
const SOURCES = {
  'bare.golf': GOLF,
  'whole.rim': `%% /whole public\n${GOLF}%%\n`,
  'bare.vely': VELY,
  'whole.vely': `request-handler /whole\nout-header default\n${VELY}end-request-handler\n`,
};
const PRINTS_TWICE = { stdout: 'café\ncafé\n', stderr: '', status: 0 };

const run = (cwd, ...args) => fairway(['run', ...args], { cwd, env: { FAIRWAY_HOME: join(cwd, '.home') } });

describe.each(Object.entries(FORMS))('saved with %s', (_, save) => {
  test.each(Object.entries(SOURCES))('%s runs', (name, text) => {
    expect(run(folderWith({ [name]: save(text) }), name)).toMatchObject(PRINTS_TWICE);
  });

  test("a database's configuration names its file", () => {
    const database = join(scratchFolder(), 'café.db');
    const cwd = folderWith({ 'a.golf': save('run-query = "create table t (a)" no-loop\n'), db: save(`${database}\n`) });
    expect(run(cwd, 'a.golf', '--db', 'sqlite:db')).toMatchObject({ stderr: '', status: 0 });
    expect(existsSync(database)).toBe(true);
  });
});

test.each([
  ['whole.RIM', '.', SOURCES['whole.rim']],
  ['whole.VELY', '.', SOURCES['whole.vely']],
  ['whole.txt', 'whole.txt', SOURCES['whole.rim']],
  ['whole.txt', 'whole.txt', SOURCES['whole.vely']],
])('a source called %s is found by "run %s"', (name, path, text) => {
  expect(run(folderWith({ [name]: text }), path)).toMatchObject(PRINTS_TWICE);
});

test('gg builds a source whose extension is in upper case', async () => {
  const place = { cwd: folderWith({ 'hi.GOLF': '%% /hi public\n@hi\n%%\n' }), root: scratchFolder() };
  await builder(['gg', '-k', 'app', '-q'], place);
  expect((await builder(['gg', '-r', '--req=/hi', '--exec', '--silent-header'], place)).stdout).toBe('hi\n');
});

test('an error in bare Vely statements names their own line', () => {
  expect(run(folderWith({ 'a.vely': '@fine\np-out nope\n' }), 'a.vely').stderr).toMatch(/^fairway: a\.vely:2: /);
});

test('a source past the limit is refused without being read whole', () => {
  const cwd = folderWith({ 'huge.golf': '' });
  truncateSync(join(cwd, 'huge.golf'), 2 ** 32);
  for (const path of ['huge.golf', '.', '/dev/zero']) {
    expect(run(cwd, path)).toMatchObject({ status: 2, stderr: expect.stringContaining('larger than 64 MB') });
  }
});
