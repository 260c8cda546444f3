import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nodeHost } from '../../src/runtime/host/node/node-host.ts';
import { fairway } from '../support/environment.ts';
import { ask, buildError, loadGolf, runGolf } from '../support/run-golf.ts';
import { newFolders } from './support.ts';

const run = (source, folders = newFolders(), dialect = 'golf') => runGolf(source, { dialect, settings: { folders } });

test('a failed request closes its files, and the next starts at home', async () => {
  const host = nodeHost();
  let openFiles = 0;
  const open = (...args) => {
    const file = host.files.open(...args);
    openFiles++;
    return { ...file, close: () => file.close(openFiles--) };
  };
  const source = `write-file "a" from "line"
    open-file "a" file-id f
    unused-var f
    read-line "a" to line
      change-dir "file"
      report-error "%s", line
    end-read-line`;
  const folders = newFolders();
  const application = await loadGolf(source, {
    host: { ...host, files: { ...host.files, open } },
    settings: { folders },
  });
  await ask(application);
  expect((await ask(application)).error.message).toBe('line');
  expect(openFiles).toBe(0);
  expect(() => readFileSync(join(folders.files, 'a'))).toThrow(/ENOENT/);
});

test('a lock outlives its request, unless that fails', async () => {
  const folders = newFolders();
  const lock = `lock-file "${folders.home}/lock" id held status outcome\nunused-var held\nprint-out outcome`;
  const rival = join(folders.root, 'rival.golf');
  writeFileSync(rival, lock);
  const rivalGets = () => fairway(['run', rival], { env: { FAIRWAY_HOME: folders.root } }).stdout;
  const holder = await loadGolf(`${lock}\nget-param how\nif-true how equal "badly"\nreport-error "%s", how\nend-if`, {
    settings: { folders },
  });
  await ask(holder, '/t?how=badly');
  expect(rivalGets()).toBe('0');
  await ask(holder);
  expect(rivalGets()).toBe('-8');
  await holder.close();
});

test('read-line joins lines that cross its chunks', async () => {
  const folders = newFolders();
  const lengths = [65535, 1, 200_000, 65536];
  writeFileSync(join(folders.home, 'long'), lengths.map((length) => `${'x'.repeat(length - 1)}\n`).join(''));
  const { stdout } = await run(
    'read-line "long" to l status n\nunused-var l\nprint-out n new-line\nend-read-line',
    folders,
  );
  expect(stdout).toBe(`${lengths.join('\n')}\n`);
});

test('copying a file to itself through a link loses nothing', async () => {
  const folders = newFolders();
  writeFileSync(join(folders.home, 'a'), 'kept');
  symlinkSync('a', join(folders.home, 'b'));
  expect((await run('copy-file "a" to "b"\nread-file "a" to a\nprint-out a', folders)).stdout).toBe('kept');
});

test('a name may be any bytes, and rewriting a file keeps its mode', async () => {
  const source = `write-file "\\xff" from "a"\nchange-mode "\\xff" mode 0600\nwrite-file "\\xff" from "b"
    stat-file "\\xff" mode bits\nprint-format "%lo", bits`;
  expect((await run(source)).stdout).toBe('100600');
});

test('a program may echo more than a pipe holds, or read none of it', async () => {
  const source = `new-string big length 3000000\nexec-program "true" input big\nexec-program "cat" input big output back
    string-length back to size\nprint-out size`;
  expect(await run(source)).toMatchObject({ stdout: '3000000', stderr: '' });
});

test('an unchecked failure names the file and the reason', async () => {
  expect((await run('read-file "absent" to text\nprint-out text')).stderr).toMatch(
    /^t\.golf:1: error: .*cannot open absent: No such file or directory/,
  );
});

test('in RimStone a closed file stops the request, even with a status', async () => {
  const source =
    'open-file "a" file-id f new-truncate\nclose-file file-id f\nwrite-file file-id f from "x" status s\nprint-out s';
  expect((await run(source, newFolders('rimstone'), 'rimstone')).error.message).toMatch(/not open/);
});

test.each([
  ['stat-file "a"', 'golf'],
  ['out-header use', 'golf'],
  ['send-file "a" content-type "a/b"', 'golf'],
  ['write-file "a" from "b" append position 1', 'golf'],
  ['change-dir', 'golf'],
  ['exec-program "ls" input-length 3', 'golf'],
  ['get-req name method to x\nunused-var x', 'golf'],
  ['get-app db-vendor absent to x\nunused-var x', 'golf'],
  ['set-app stack-depth 99', 'rimstone'],
  ['new-dir "a"', 'gliimly'],
])('%s does not build in %s', async (source, dialect) => {
  expect(await buildError(source, { dialect })).toMatch(/^t\.\w+:1: error/);
});
