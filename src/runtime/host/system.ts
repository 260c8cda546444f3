import { RequestError } from '../request/errors.ts';
import { ERRNO } from '../values/errno.ts';

// Every string here is bytes, in Latin-1, and every path is absolute.

/** The system turned an operation down. Statements make a status of it. */
export class SystemError extends Error {
  readonly errno: number;

  /** `code` is a name such as ENOENT. */
  constructor(readonly code: string) {
    super(code);
    this.errno = ERRNO[code] ?? ERRNO.EIO;
  }
}

/** A sandbox would not do what a program asked, which says nothing about whether the program is right. */
export class UnsafeError extends RequestError {
  constructor(what: string) {
    super(`unsafe: ${what}`);
  }
}

export type FileKind = 'file' | 'folder' | 'link' | 'fifo' | 'socket' | 'character' | 'block' | 'unknown';

export interface FileStatus {
  kind: FileKind;
  size: number;
  /** The permissions, with the bits of the file's type. */
  mode: number;
  links: number;
  /** In seconds since 1970. */
  modified: number;
  /** The same for two paths only if they are one file. */
  identity: string;
}

export interface OpenFile {
  /** Gives the number of bytes read, 0 at the end. With no position, goes on from the last such read. */
  read(into: Uint8Array, position?: number): number;
  /** With no position, goes on from the last such write. */
  write(bytes: Uint8Array, position?: number): void;
  status(): FileStatus;
  close(): void;
}

/** `read` and `update` need the file to exist, `replace` and `append` create it, and `new` needs it not to exist. */
export type OpenMode = 'read' | 'update' | 'replace' | 'append' | 'new';

export interface FolderEntry {
  name: string;
  kind: FileKind;
}

export const FILE_PERMISSIONS = 0o660;
export const FOLDER_PERMISSIONS = 0o700;

/** Each of these throws a `SystemError` if it fails. Permissions are set as given, whatever the umask. */
export interface FileSystem {
  /** `permissions` apply only to a file that this creates. */
  open(path: string, mode: OpenMode, permissions?: number): OpenFile;
  status(path: string): FileStatus;
  isLink(path: string): boolean;
  realPath(path: string): string;
  remove(path: string): void;
  rename(from: string, to: string): void;
  changeMode(path: string, permissions: number): void;
  makeFolder(path: string, permissions: number): void;
  removeFolder(path: string): void;
  /** Without `.` and `..`. */
  list(path: string): FolderEntry[];
  /** Locks a file against other processes, creating it if need be. Gives what unlocks it, or nothing if it is taken. */
  lock(path: string): (() => void) | undefined;
}

/** The bytes are valid only until it returns. */
export type ByteSink = (bytes: Uint8Array) => void;

export interface ProgramCall {
  /** A path, or a name to look for in PATH. */
  program: string;
  args: string[];
  folder: string;
  /** Added to the environment that the program inherits. */
  environment: [name: string, value: string][];
  input?: Iterable<Uint8Array>;
  /** Without one, that stream is thrown away. If one throws, the program is stopped and the call throws the same. */
  onOutput?: ByteSink;
  onError?: ByteSink;
}

/** Takes the parts of a multipart form as they arrive. */
export interface FormReceiver {
  field(name: string, value: string): void;
  /** `clientName` has no folders in it. */
  file(name: string, clientName: string): { write: ByteSink; end(): void };
}

export interface Machine {
  readonly processId: number;
  /** Where the program was started. */
  readonly runDirectory: string;
  /** A variable of the process, as opposed to one of the request. */
  environment(name: string): string | undefined;
  operatingSystem(): { name: string; version: string };
  /** The current user, or the one named if there is such a user. */
  user(name?: string): { name: string; home: string } | undefined;
  /** Gives the exit status, or 128 plus the signal that ended it. Throws a `SystemError` if it cannot start. */
  runProgram(call: ProgramCall): Promise<number>;
  /** Throws a `RequestError` if the body is malformed. */
  readMultipart(contentType: string, body: AsyncIterable<Uint8Array>, receiver: FormReceiver): Promise<void>;
}

export interface SystemHost {
  files: FileSystem;
  machine: Machine;
}
