import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Script } from 'node:vm';
import { replaceFile } from '../../runtime/host/node/replace-file.ts';

/** A thread or a service may never exit by itself, so its cache is written once it is warm. */
const WARM_AFTER_MS = 1000;
const WRONG_USAGE = 2;

/** The first line of a cache file. Each part's code follows it, in this order. */
interface Contents {
  stamp: string;
  lengths: [part: string, length: number][];
}

function cachePaths([command = '', flag = '']: string[]): string[] {
  if (!/^[a-z][a-z-]*$/.test(command)) return [];
  const name = `${command}${/^-[a-z]$/.test(flag) ? flag : ''}.cache`;
  const { XDG_CACHE_HOME, HOME } = process.env;
  const usersCache = XDG_CACHE_HOME || (HOME && join(HOME, '.cache'));
  return [join(import.meta.dirname, 'cache', name), ...(usersCache ? [join(usersCache, 'fairway', name)] : [])];
}

/**
 * The compiled code of the parts that one command has used, which spares each start their parsing and compiling.
 * It is written again whenever the command loads a part that it lacks. A missing or stale cache costs only time.
 */
export class CodeCache {
  private readonly paths: string[];
  private readonly stamp: string;
  private readonly stored = new Map<string, Buffer>();
  private readonly scripts = new Map<string, Script>();
  private isDue = false;

  /** V8 itself tells sources apart only by their length, hence the `digest`. */
  constructor(
    private readonly args: string[],
    digest: string,
  ) {
    this.paths = cachePaths(args);
    this.stamp = `${digest} ${process.version} ${process.arch}`;
    for (const path of this.paths) this.read(path);
  }

  find(part: string): Buffer | undefined {
    return this.stored.get(part);
  }

  keep(part: string, script: Script): void {
    this.scripts.set(part, script);
    // Help and wrong usage do not run the code that is worth keeping.
    if (script.cachedDataRejected === false || this.isDue || this.args.includes('--help')) return;
    this.isDue = true;
    setTimeout(() => this.write(), WARM_AFTER_MS).unref();
    process.once('exit', (status) => status === WRONG_USAGE || this.write());
  }

  private read(path: string): void {
    try {
      const file = readFileSync(path);
      let at = file.indexOf('\n') + 1;
      const { stamp, lengths }: Contents = JSON.parse(file.toString('latin1', 0, at));
      // V8 takes the code on trust, so one that is cut short must not reach it.
      if (stamp !== this.stamp || lengths.reduce((end, [, length]) => end + length, at) !== file.length) return;
      for (const [part, length] of lengths) {
        this.stored.set(part, file.subarray(at, at + length));
        at += length;
      }
    } catch {}
  }

  private write(): void {
    this.isDue = false;
    for (const [part, script] of this.scripts) this.stored.set(part, script.createCachedData());
    const contents: Contents = {
      stamp: this.stamp,
      lengths: [...this.stored].map(([part, code]) => [part, code.length]),
    };
    const file = Buffer.concat([Buffer.from(`${JSON.stringify(contents)}\n`), ...this.stored.values()]);
    for (const path of this.paths) {
      try {
        replaceFile(path, file);
        return;
      } catch {}
    }
  }
}
