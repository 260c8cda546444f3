import { lstatSync, mkdirSync } from 'node:fs';
import { posix } from 'node:path';
import { RequestError } from '../../request/errors.ts';
import { decodeUtf8, encodeUtf8 } from '../../values/latin1.ts';
import { type FileSystem, type OpenFile, SystemError } from '../system.ts';
import { nodeFiles } from './files.ts';

/** Limits for programs that are not trusted. */
export interface Sandbox {
  /** All that they may touch. A path outside it is taken as the same path under it. */
  folder: string;
  maxBytesWritten?: number;
  /** Runs before the first use of a file, once the folder exists. Most programs never need it. */
  prepare?(): void;
}

const DEFAULT_MAX_BYTES = 64 * 1024 * 1024;
/** So that empty files and folders are not free. */
const COST_OF_AN_ENTRY = 256;

function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(`${folder}/`);
}

/** Where `path` leads, through every link on its way, whether or not its last parts exist. */
function destinationOf(path: string): string {
  try {
    return nodeFiles.realPath(path);
  } catch (error) {
    if (!['ENOENT', 'ENOTDIR'].includes((error as SystemError).code)) throw error;
    const parent = destinationOf(posix.dirname(path));
    // What is there and yet leads nowhere is a broken link.
    if (isPresent(path)) throw new SystemError('EACCES');
    return posix.join(parent, posix.basename(path));
  }
}

function isPresent(path: string): boolean {
  try {
    lstatSync(Buffer.from(path, 'latin1'));
    return true;
  } catch {
    return false;
  }
}

/** Keeps paths inside a sandbox, and counts what is written there. Its strings are Latin-1. */
export class Confinement {
  private readonly folder: string;
  private realFolder: string | undefined;
  private written = 0;

  constructor(private readonly sandbox: Sandbox) {
    this.folder = encodeUtf8(posix.resolve(sandbox.folder));
  }

  /** The real path that stands for an absolute one. Throws a `SystemError` if a link leads out. */
  place(path: string): string {
    if (this.realFolder === undefined) {
      mkdirSync(decodeUtf8(this.folder), { recursive: true });
      this.realFolder = nodeFiles.realPath(this.folder);
      this.sandbox.prepare?.();
    }
    if (path === '') throw new SystemError('ENOENT');
    const plain = posix.normalize(`/${path}`);
    const placed = isWithin(this.folder, plain) || isWithin(this.realFolder, plain) ? plain : this.folder + plain;
    if (!isWithin(this.realFolder, destinationOf(placed))) throw new SystemError('EACCES');
    return placed;
  }

  /** Like `place`, for what may not be done to the sandbox's own folder. */
  placeBelow(path: string): string {
    const placed = this.place(path);
    if (destinationOf(placed) === this.realFolder) throw new SystemError('EACCES');
    return placed;
  }

  /** `reach` is how far into a file the bytes go, since a hole takes no writing. */
  spend(bytes: number, reach = 0): void {
    const { maxBytesWritten = DEFAULT_MAX_BYTES } = this.sandbox;
    this.written += bytes;
    if (this.written > maxBytesWritten || reach > maxBytesWritten) {
      throw new RequestError(`the program wrote more than the limit of ${maxBytesWritten} bytes to files`);
    }
  }
}

function metered(file: OpenFile, confinement: Confinement): OpenFile {
  return {
    ...file,
    write(bytes, position) {
      confinement.spend(bytes.length, position);
      file.write(bytes, position);
    },
  };
}

export function confinedFiles(confinement: Confinement): FileSystem {
  const place = (path: string): string => confinement.place(path);
  const below = (path: string): string => confinement.placeBelow(path);
  const placeNew = (path: string): string => {
    confinement.spend(COST_OF_AN_ENTRY);
    return place(path);
  };
  // No set-user-id or set-group-id programs.
  const plain = (permissions: number): number => permissions & 0o777;
  return {
    open: (path, mode, permissions) =>
      metered(nodeFiles.open(mode === 'read' ? place(path) : placeNew(path), mode, permissions), confinement),
    status: (path) => nodeFiles.status(place(path)),
    isLink: (path) => nodeFiles.isLink(place(path)),
    realPath: (path) => nodeFiles.realPath(place(path)),
    remove: (path) => nodeFiles.remove(place(path)),
    rename: (from, to) => nodeFiles.rename(below(from), below(to)),
    changeMode: (path, permissions) => nodeFiles.changeMode(below(path), plain(permissions)),
    makeFolder: (path, permissions) => nodeFiles.makeFolder(placeNew(path), plain(permissions)),
    removeFolder: (path) => nodeFiles.removeFolder(below(path)),
    list: (path) => nodeFiles.list(place(path)),
    lock: (path) => nodeFiles.lock(placeNew(path)),
  };
}
