import { EventEmitter, once } from 'node:events';
import { type FSWatcher, statSync, watch } from 'node:fs';
import { basename, dirname, resolve, sep } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { isUsersFault } from '../src/runtime/user-error.ts';
import { type BuiltSite, buildSite, type ManualRunner, type SiteOptions } from './build.ts';
import { PreviewServer } from './output/server.ts';
import { rebuild } from './rebuild.ts';

/** An editor saves a file in several steps. */
const SETTLE_MS = 80;

export interface WatchReporter {
  serving(url: string): void;
  /** `rerun` is the files of the pages whose examples ran again; it is absent for the first build. */
  built(site: BuiltSite, rerun?: string[]): void;
  /** The last good site is still served. */
  failed(message: string): void;
}

/** A page is watched through its folder, since an editor may save it by putting another file in its place. */
function watchPath(path: string, out: string, onChange: () => void): FSWatcher {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
  const folder = isFolder ? path : dirname(path);
  return watch(folder, { recursive: isFolder }, (_, name) => {
    const isOutput = (resolve(folder, name ?? '') + sep).startsWith(resolve(out) + sep);
    if (isFolder ? !isOutput : name === basename(path)) onChange();
  }).on('error', onChange);
}

/** Builds and serves the site, and builds it again after each edit, for as long as the process lives. */
export async function watchSite(
  options: SiteOptions,
  run: ManualRunner,
  port: number,
  reporter: WatchReporter,
): Promise<never> {
  const server = new PreviewServer();
  const watchers: FSWatcher[] = [];
  const edits = new EventEmitter();
  try {
    const url = await server.listen(port);
    for (const path of options.paths) {
      watchers.push(watchPath(path, options.out, () => edits.emit('edit')));
    }
    let edited = once(edits, 'edit');
    let site = await buildSite(options, run);
    server.show(site.files);
    reporter.built(site);
    reporter.serving(url);
    for (;;) {
      await edited;
      await pause(SETTLE_MS);
      edited = once(edits, 'edit');
      try {
        const [next, rerun] = await rebuild(site, options, run);
        site = next;
        server.show(site.files);
        reporter.built(site, rerun);
      } catch (error) {
        if (!isUsersFault(error)) throw error;
        reporter.failed(error.message);
      }
    }
  } finally {
    for (const watcher of watchers) watcher.close();
    server.close();
  }
}
