import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { foldersOf } from '../../src/runtime/apps/folders.ts';
import { memorySystemHost } from '../../src/runtime/host/memory/system-host.ts';
import { nodeHost } from '../../src/runtime/host/node/node-host.ts';
import { UnsafeError } from '../../src/runtime/host/system.ts';
import { ROOT, scratchFolder } from '../support/environment.ts';
import { runGolf } from '../support/run-golf.ts';
import { filesUnder, newFolders } from './support.ts';

describe('the sandbox', () => {
  function sandboxed(maxBytesWritten = undefined) {
    const folders = newFolders();
    const outside = scratchFolder();
    writeFileSync(join(outside, 'note'), 'outside');
    const host = nodeHost({ sandbox: { folder: folders.root, maxBytesWritten } });
    return { folders, outside, run: (source) => runGolf(source, { host, settings: { folders } }) };
  }

  test('an absolute path, or one that climbs, ends up inside it', async () => {
    const { folders, outside, run } = sandboxed();
    const climb = '../'.repeat(30);
    const { stdout } = await run(`read-file "${outside}/note" to a status first
      read-file "${climb}${outside}/note" to a status second
      exec-program "cat" args "${outside}/note", "${climb}${outside}/note" output a status third
      @<<print-out first>> <<print-out second>> <<print-out third>> [<<print-out a>>]`);
    expect(stdout).toBe('-1 -1 1 []\n');
    expect(filesUnder(folders.root)).toHaveLength(1);
  });

  test('a link does not lead out of it, whether or not its target exists', async () => {
    const { folders, outside, run } = sandboxed();
    symlinkSync(outside, join(folders.home, 'out'));
    symlinkSync(join(outside, 'new'), join(folders.home, 'broken'));
    const { stdout } = await run(`read-file "out/note" to a status first
      write-file "out/new" from "x" status second
      write-file "broken" from "x" status third
      @<<print-out first>> <<print-out second>> <<print-out third>> [<<print-out a>>]`);
    expect(stdout).toBe('-1 -1 -1 []\n');
    expect(readdirSync(outside)).toEqual(['note']);
  });

  test.each(['"sh" args "-c", "true"', '"./ls"', '"sort" args "-o", "sorted"', '"ls" args "-L"'])(
    'exec-program %s is unsafe',
    async (call) => {
      expect((await sandboxed().run(`exec-program ${call}`)).error).toBeInstanceOf(UnsafeError);
    },
  );

  test.each([
    'start-loop repeat 200\nwrite-file "a" from "0123456789" append\nend-loop',
    'write-file "a" from "x"\nwrite-file "a" from "x" position 5000',
    'exec-program "seq" args "5000" output-file "a"',
  ])('what is written is capped: %j', async (source) => {
    expect((await sandboxed(1000).run(source)).error.message).toMatch(/more than the limit of 1000 bytes/);
  });

  test('its folder is made only when a file is used', async () => {
    const folder = join(scratchFolder(), 'lazy');
    const host = nodeHost({ sandbox: { folder } });
    await runGolf('@no files', { host });
    expect(existsSync(folder)).toBe(false);
    await runGolf(`write-file "${folder}/a" from "x"`, { host });
    expect(readdirSync(folder)).toEqual(['a']);
  });
});

describe('the host in memory', () => {
  const pages = readdirSync(join(ROOT, 'specs'))
    .map((name) => [name, readFileSync(join(ROOT, 'specs', name), 'utf8')])
    .filter(([, text]) => / - \((files|directories)\)/.test(text));
  const examples = pages.flatMap(([name, text]) =>
    [...text.matchAll(/```(golf|rimstone|gliimly)\n([^`]*)```\s+Output:\s+```output\n([^`]*)```/g)].map(
      ([, dialect, source, stated]) => ({ name, dialect, source, stated }),
    ),
  );

  function inMemory(source, dialect = 'golf', files = []) {
    const folders = foldersOf(dialect, '', 'app');
    const host = { ...nodeHost(), ...memorySystemHost({ folders, files }) };
    return runGolf(source, { dialect, host, settings: { folders } });
  }

  test.each(examples)('prints what $name states', async ({ dialect, source, stated }) => {
    expect((await inMemory(source, dialect)).stdout).toBe(stated);
  });

  test('starts with the files that it is given, and runs no program', async () => {
    const source = 'read-file "data/a" to a\nprint-out a\nexec-program "true"';
    const answer = await inMemory(source, 'golf', [{ path: 'data/a', content: 'given' }]);
    expect(answer).toMatchObject({ stdout: 'given', stderr: expect.stringContaining('needs a server') });
  });

  test('frees the room of a file that another is renamed over', async () => {
    const save = 'write-file "draft" from page\nrename-file "draft" to "saved"';
    const answer = await inMemory(`new-string page length 8000000\nstart-loop repeat 40\n${save}\nend-loop\n@done`);
    expect(answer).toMatchObject({ stdout: 'done\n', stderr: '' });
  });

  test.each([
    'write-file "file/" from "x"',
    'write-file "plain/a" from "x"',
    'rename-file "plain" to "file"',
    'rename-file "file" to "plain"',
    'rename-file "file" to "file/t/inner"',
    'rename-file "trace" to "file"',
    'delete-dir "plain"',
    'new-dir "absent/../a"',
    'read-file "file" to a',
  ])('fails %s as Linux does', async (line) => {
    const source = `set-string a\nwrite-file "plain" from a\n${line} status s\nget-req errno to e\n@<<print-out s>> <<print-out e>>`;
    const onDisk = await runGolf(source, { settings: { folders: newFolders() } });
    expect(onDisk.stdout).toMatch(/^-\d+ [1-9]/);
    expect((await inMemory(source)).stdout).toBe(onDisk.stdout);
  });
});
