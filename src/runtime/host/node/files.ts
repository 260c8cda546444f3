import type { Dirent, Stats } from 'node:fs';
import { ERRNO } from '../../values/errno.ts';
import {
  FILE_PERMISSIONS,
  type FileKind,
  type FileStatus,
  type FileSystem,
  type OpenFile,
  type OpenMode,
  SystemError,
} from '../system.ts';
import { tryLock } from './file-lock.ts';

// A namespace import would be copied when bundled, and that loads Node's streams and promises at each start.
const fs = process.getBuiltinModule('node:fs');
const { O_APPEND, O_CREAT, O_EXCL, O_RDONLY, O_RDWR, O_TRUNC, O_WRONLY } = fs.constants;

const FLAGS: Record<OpenMode, number> = {
  read: O_RDONLY,
  update: O_RDWR,
  replace: O_RDWR | O_CREAT | O_TRUNC,
  append: O_WRONLY | O_CREAT | O_APPEND,
  new: O_RDWR | O_CREAT | O_EXCL,
};

/** Runs a call of Node's, and turns its refusal into a `SystemError`. */
export function systemCall<T>(call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw toSystemError(error);
  }
}

export function toSystemError(error: unknown): unknown {
  const { code = '' } = error as NodeJS.ErrnoException;
  if (code in ERRNO) return new SystemError(code);
  return /^ERR_(INVALID_ARG|OUT_OF_RANGE)/.test(code) ? new SystemError('EINVAL') : error;
}

function raw(path: string): Buffer {
  return Buffer.from(path, 'latin1');
}

function kindOf(entry: Stats | Dirent): FileKind {
  if (entry.isFile()) return 'file';
  if (entry.isDirectory()) return 'folder';
  if (entry.isSymbolicLink()) return 'link';
  if (entry.isFIFO()) return 'fifo';
  if (entry.isSocket()) return 'socket';
  if (entry.isCharacterDevice()) return 'character';
  return entry.isBlockDevice() ? 'block' : 'unknown';
}

function statusOf(stats: Stats): FileStatus {
  const { size, mode, nlink, mtimeMs, dev, ino } = stats;
  return {
    kind: kindOf(stats),
    size,
    mode,
    links: nlink,
    modified: Math.floor(mtimeMs / 1000),
    identity: `${dev}:${ino}`,
  };
}

/** Tries first without creating, to know whether the permissions are ours to set. */
function openDescriptor(path: string, flags: number, permissions: number): number {
  if (!(flags & O_EXCL)) {
    try {
      return fs.openSync(raw(path), flags & ~O_CREAT);
    } catch (error) {
      if (!(flags & O_CREAT) || (error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    }
  }
  const descriptor = fs.openSync(raw(path), flags, permissions);
  try {
    fs.fchmodSync(descriptor, permissions);
  } catch {
    // Some file systems keep no permissions.
  }
  return descriptor;
}

function writeAll(descriptor: number, bytes: Uint8Array, position: number | undefined): void {
  for (let done = 0; done < bytes.length; ) {
    done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position === undefined ? null : position + done);
  }
}

function open(path: string, mode: OpenMode, permissions = FILE_PERMISSIONS): OpenFile {
  const descriptor = systemCall(() => openDescriptor(path, FLAGS[mode], permissions));
  return {
    read: (into, position) => systemCall(() => fs.readSync(descriptor, into, 0, into.length, position ?? null)),
    write: (bytes, position) => systemCall(() => writeAll(descriptor, bytes, position)),
    status: () => systemCall(() => statusOf(fs.fstatSync(descriptor))),
    close: () => systemCall(() => fs.closeSync(descriptor)),
  };
}

function lock(path: string): (() => void) | undefined {
  const descriptor = systemCall(() => openDescriptor(path, O_RDWR | O_CREAT, FILE_PERMISSIONS));
  let isLocked = false;
  try {
    isLocked = tryLock(descriptor);
  } finally {
    if (!isLocked) fs.closeSync(descriptor);
  }
  return isLocked ? () => fs.closeSync(descriptor) : undefined;
}

export const nodeFiles: FileSystem = {
  open,
  lock,
  status: (path) => systemCall(() => statusOf(fs.statSync(raw(path)))),
  isLink: (path) => systemCall(() => fs.lstatSync(raw(path)).isSymbolicLink()),
  realPath: (path) => systemCall(() => fs.realpathSync.native(raw(path), 'latin1')),
  remove: (path) => systemCall(() => fs.unlinkSync(raw(path))),
  rename: (from, to) => systemCall(() => fs.renameSync(raw(from), raw(to))),
  changeMode: (path, permissions) => systemCall(() => fs.chmodSync(raw(path), permissions)),
  makeFolder: (path, permissions) =>
    systemCall(() => {
      fs.mkdirSync(raw(path), permissions);
      fs.chmodSync(raw(path), permissions);
    }),
  removeFolder: (path) => systemCall(() => fs.rmdirSync(raw(path))),
  list: (path) =>
    systemCall(() => fs.readdirSync(raw(path), { withFileTypes: true, encoding: 'latin1' })).map((entry) => ({
      name: entry.name,
      kind: kindOf(entry),
    })),
};
