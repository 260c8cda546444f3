import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';

// Starts the bundle from V8's code cache, which spares each start the parsing and compiling of all of Fairway.
// Each command has a cache of its own, written when it first runs. A missing or stale cache costs only time.

/** Set by the build. V8 itself tells bundles apart only by their length. */
declare const BUNDLE_DIGEST: string;

/** A thread or a service may never exit by itself, so its cache is written once it is warm. */
const WARM_AFTER_MS = 1000;

function cachePaths([command = '', flag = '']: string[]): string[] {
  if (!/^[a-z][a-z-]*$/.test(command)) return [];
  const name = `${command}${/^-[a-z]$/.test(flag) ? flag : ''}.cache`;
  const { XDG_CACHE_HOME, HOME } = process.env;
  const usersCache = XDG_CACHE_HOME || (HOME && join(HOME, '.cache'));
  return [join(import.meta.dirname, 'cache', name), ...(usersCache ? [join(usersCache, 'fairway', name)] : [])];
}

function readCache(paths: string[], stamp: Buffer): Buffer | undefined {
  for (const path of paths) {
    try {
      const stored = readFileSync(path);
      if (stamp.equals(stored.subarray(0, stamp.length))) return stored.subarray(stamp.length);
    } catch {}
  }
  return undefined;
}

function writeCache(paths: string[], content: Buffer): void {
  for (const path of paths) {
    try {
      const draft = `${path}.${Math.random().toString(36).slice(2)}`;
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(draft, content);
      renameSync(draft, path);
      return;
    } catch {}
  }
}

const bundlePath = join(import.meta.dirname, 'bundle.js');
const args = process.argv.slice(2);
const paths = cachePaths(args);
const stamp = Buffer.from(`${BUNDLE_DIGEST} ${process.version} ${process.arch}`.padEnd(64));
const cachedData = readCache(paths, stamp);
const script = new Script(readFileSync(bundlePath, 'latin1'), { filename: bundlePath, cachedData });

if ((!cachedData || script.cachedDataRejected) && !args.includes('--help')) {
  const save = (): void => writeCache(paths, Buffer.concat([stamp, script.createCachedData()]));
  setTimeout(save, WARM_AFTER_MS).unref();
  // Wrong usage has not run the code that is worth keeping.
  process.once('exit', (status) => status === 2 || save());
}

script.runInThisContext()(require, import.meta.dirname, (name: string) => import(name));
