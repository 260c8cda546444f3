import { type FileSystem, FOLDER_PERMISSIONS, type OpenFile, type OpenMode, SystemError } from '../host/system.ts';
import { RequestError } from '../request/errors.ts';
import { perRequest, type Request } from '../request/request.ts';
import { encodeUtf8, newBytes, partOf } from '../values/latin1.ts';
import { MAX_STRING_LENGTH, type Str } from '../values/str.ts';

export const CHUNK_SIZE = 64 * 1024;
const STORAGE_FOLDERS = 64_000;

/** One of the application's folders, as bytes. */
export function folderOf(request: Request, name: 'root' | 'home' | 'files' | 'trace'): string {
  return encodeUtf8(request.application.settings.folders[name]);
}

/** Where a command-line program was started. For a service, its home. */
export function runFolderOf(request: Request): string {
  return request.application.settings.isService ? folderOf(request, 'home') : request.host.machine.runDirectory;
}

/** The process never changes its own folder, so each request starts at home at no cost. */
export const workingFolder = perRequest((request) => ({ path: folderOf(request, 'home') }));

/** A program's path as an absolute one. An empty path stays empty, and names nothing. */
export function pathOf(request: Request, path: Str): string {
  const text = path.cText;
  return text === '' || text.startsWith('/') ? text : `${workingFolder(request).path}/${text}`;
}

/** What `action` gives, or the system's refusal of it. */
export function attempt<T>(action: () => T): T | SystemError {
  try {
    return action();
  } catch (error) {
    if (error instanceof SystemError) return error;
    throw error;
  }
}

export function withFile<T>(files: FileSystem, path: string, mode: OpenMode, use: (file: OpenFile) => T): T {
  const file = files.open(path, mode);
  try {
    return use(file);
  } finally {
    file.close();
  }
}

/** The rest of a file. Each chunk is its reader's to keep. */
export function* chunksOf(file: OpenFile): Generator<Uint8Array> {
  for (;;) {
    const chunk = new Uint8Array(CHUNK_SIZE);
    const count = file.read(chunk);
    if (count === 0) return;
    yield chunk.subarray(0, count);
  }
}

/** Gathers bytes that come in pieces, up to the length of the longest string. */
export class ByteCollector {
  private buffer: Uint8Array;
  private length = 0;

  constructor(expected = 0) {
    this.buffer = newBytes(Math.min(expected, MAX_STRING_LENGTH));
  }

  get bytes(): Uint8Array {
    return partOf(this.buffer, 0, this.length);
  }

  add(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Reads until the end of `file`, or until it holds `most` bytes. */
  addFile(file: OpenFile, position: number | undefined, most: number): void {
    while (this.length < most) {
      this.reserve(1);
      const count = file.read(
        partOf(this.buffer, this.length, most),
        position === undefined ? undefined : position + this.length,
      );
      if (count === 0) return;
      this.length += count;
    }
  }

  private reserve(count: number): void {
    const needed = this.length + count;
    if (needed <= this.buffer.length) return;
    if (needed > MAX_STRING_LENGTH) throw new RequestError(`a string cannot be longer than ${MAX_STRING_LENGTH} bytes`);
    const grown = new Uint8Array(Math.min(Math.max(needed, this.length * 2, 256), MAX_STRING_LENGTH));
    grown.set(this.bytes);
    this.buffer = grown;
  }
}

/** Up to `most` bytes of a file. Its size is only a hint: devices and the files of /proc give none. */
export function readBytes(file: OpenFile, position?: number, most = Number.POSITIVE_INFINITY): Uint8Array {
  const expected = most <= CHUNK_SIZE ? most : Math.max(0, file.status().size - (position ?? 0)) + 1;
  const collector = new ByteCollector(Math.min(most, expected));
  collector.addFile(file, position, most);
  return collector.bytes;
}

/** Makes a folder and those above it, where they are missing. */
export function makeFolders(files: FileSystem, path: string): void {
  if (path === '' || !(attempt(() => files.status(path)) instanceof SystemError)) return;
  makeFolders(files, path.slice(0, path.lastIndexOf('/')));
  const refusal = attempt(() => files.makeFolder(path, FOLDER_PERMISSIONS));
  if (refusal && refusal.code !== 'EEXIST') throw refusal;
}

/** A new empty file in the application's file storage, which is spread over many folders to keep each small. */
export function createStoredFile(request: Request, isTemporary: boolean): { path: string; file: OpenFile } {
  const { files, machine } = request.host;
  const storage = folderOf(request, 'files') + (isTemporary ? '/t' : '');
  for (;;) {
    const folder = `${storage}/${Math.floor(Math.random() * STORAGE_FOLDERS)}`;
    const path = `${folder}/${machine.processId}${Math.random().toString(36).slice(2, 10)}`;
    const file = attempt(() => {
      makeFolders(files, folder);
      return files.open(path, 'new');
    });
    if (!(file instanceof SystemError)) return { path, file };
    if (file.code !== 'EEXIST') throw new RequestError(`cannot create a file in ${storage} (${file.code})`);
  }
}
