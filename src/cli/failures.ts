import { isUsersFault } from '../runtime/user-error.ts';

/** Where the system's own words would puzzle. */
const CAUSES: Record<string, string> = {
  EEXIST: 'it is a file, where a folder is needed',
  EISDIR: 'it is a folder, where a file is needed',
  ENOTDIR: 'a file is in the way, where a folder is needed',
};

/** Node says "EACCES: permission denied, open 'a'", and this "a: permission denied". */
function describe({ message, code = '', path }: NodeJS.ErrnoException): string {
  const cause = /^E[A-Z]+: ([^,]+),/.exec(message)?.[1];
  return cause && path ? `${path}: ${CAUSES[code] ?? cause}` : message;
}

/** Says why a command could not go on, and gives its exit status. */
export function reportFailure(error: unknown): number {
  const message = error instanceof Error ? error.message : String(error);
  if (isUsersFault(error)) console.error(`fairway: ${describe(error)}`);
  else if (process.env.FAIRWAY_DEBUG) console.error(error);
  else console.error(`fairway: internal error: ${message}\nSet FAIRWAY_DEBUG=1 to see where it happened.`);
  return 2;
}

/** A reader that leaves early, as `head` does, is no fault. Output that is lost otherwise, as to a full disk, is. */
export function watchOutput(): void {
  let isLost = false;
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE' || isLost) return;
    isLost = true;
    process.exitCode = reportFailure(Object.assign(error, { path: 'standard output' }));
  });
}
