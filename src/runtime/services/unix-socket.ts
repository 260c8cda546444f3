import { closeSync, existsSync, openSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { basename, dirname } from 'node:path';

/** A socket's address holds this many bytes of path, and Node cuts a longer one short without a word. */
export const MAX_SOCKET_PATH = process.platform === 'linux' ? 107 : 103;

export function fitsSocketAddress(path: string): boolean {
  return Buffer.byteLength(path) <= MAX_SOCKET_PATH;
}

/** Whether `path` fits a socket's address, or can be made to by way of its folder. */
export function isAddressable(path: string): boolean {
  const fitsByFolder = fitsSocketAddress(`/proc/self/fd/65535/${basename(path)}`);
  return fitsSocketAddress(path) || (fitsByFolder && existsSync(dirname(path)));
}

/** Calls `use`, which must bind or connect before it returns, with a name for `path` that fits a socket's address. */
export function withShortPath<T>(path: string, use: (shortPath: string) => T): T {
  if (fitsSocketAddress(path)) return use(path);
  if (existsSync('/proc/self/fd')) {
    const folder = openSync(dirname(path), 'r');
    try {
      return use(`/proc/self/fd/${folder}/${basename(path)}`);
    } finally {
      closeSync(folder);
    }
  }
  const home = process.cwd();
  process.chdir(dirname(path));
  try {
    return use(`./${basename(path)}`);
  } finally {
    process.chdir(home);
  }
}

/** Connects to a socket however deep its folder is. Throws at once if a deep folder does not exist. */
export function connectUnix(path: string): Socket {
  return withShortPath(path, (shortPath) => connect({ path: shortPath }));
}
