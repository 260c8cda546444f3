import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { BACKTRACE_FILE, TRACE_FILE_PREFIX } from '../../request/logs.ts';
import type { ApplicationFolders } from '../folders.ts';

function withBacktracePath(lines: string[], { trace }: ApplicationFolders): string {
  return [...lines, `Backtrace: ${join(trace, BACKTRACE_FILE)}\n`].join('\n');
}

/** `-e`: the last `count` errors, oldest first. */
export function lastErrors(folders: ApplicationFolders, count: number): string {
  const path = join(folders.trace, BACKTRACE_FILE);
  const errors = existsSync(path) ? (readFileSync(path, 'utf8').match(/^PID .*/gm) ?? []) : [];
  return withBacktracePath(errors.slice(-count), folders);
}

/** `-t`: the last `count` trace files, oldest first. */
export function lastTraceFiles(folders: ApplicationFolders, count: number): string {
  const traces = readdirSync(folders.trace)
    .filter((name) => name.startsWith(TRACE_FILE_PREFIX))
    .map((name) => join(folders.trace, name))
    .map((path) => ({ path, modified: statSync(path).mtimeMs }))
    .sort((a, b) => a.modified - b.modified);
  return withBacktracePath(
    traces.slice(-count).map(({ path }) => path),
    folders,
  );
}
