import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';

export { findProgram, freePort, isAlive } from '../../bench/harness/machine.ts';

export const ROOT = resolve(import.meta.dirname, '../..');
export const FAIRWAY = join(ROOT, 'dist/fairway.cjs');
export const SHARED = resolve(ROOT, '../shared');

/** For `describe.skipIf(lacks(...))`: says what is absent. In CI nothing may be. */
export function lacks(what, isPresent) {
  if (isPresent) return false;
  if (process.env.CI) throw new Error(`${what} is absent, and CI skips no test`);
  process.stderr.write(`Skipping the tests that need ${what}, which is absent.\n`);
  return true;
}

export const lacksShared = () => lacks('../shared', existsSync(join(SHARED, 'manuals')));

const scratchFolders = [];
afterAll(() => {
  for (const folder of scratchFolders) rmSync(folder, { recursive: true, force: true });
});

/** A new empty folder, removed when the test file ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'fairway-'));
  scratchFolders.push(folder);
  return folder;
}

/** A new folder that holds these files. Content that is neither text nor bytes is written as JSON. */
export function folderWith(files, folder = scratchFolder()) {
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content));
  }
  return folder;
}

/** Runs the built executable to its end. */
export function fairway(args, options = {}) {
  return spawnSync(process.execPath, [FAIRWAY, ...args], { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
}
