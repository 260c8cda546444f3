import {
  FILE_PERMISSIONS,
  type FileStatus,
  type FileSystem,
  type FolderEntry,
  type OpenFile,
  type OpenMode,
  SystemError,
} from '../system.ts';

const TYPE_BITS = { file: 0o100000, folder: 0o40000 };
const FOLDER_SIZE = 4096;
const MAX_BYTES_HELD = 256 * 1024 * 1024;

/** A file or a folder. */
class Entry {
  private static count = 0;
  readonly identity = String(Entry.count++);
  readonly children = new Map<string, Entry>();
  bytes = new Uint8Array(0);
  size = 0;
  modified = Date.now();

  constructor(
    readonly kind: 'file' | 'folder',
    public permissions: number,
  ) {}

  status(): FileStatus {
    const { kind, identity } = this;
    return {
      kind,
      identity,
      size: kind === 'file' ? this.size : FOLDER_SIZE,
      mode: TYPE_BITS[kind] | this.permissions,
      links: kind === 'file' ? 1 : 2,
      modified: Math.floor(this.modified / 1000),
    };
  }
}

/** Where a path leads: the folder and the name in it, and what is there, if anything. */
interface Place {
  parent: Entry;
  names: string[];
  name: string;
  entry: Entry | undefined;
}

function refuse(code: string): never {
  throw new SystemError(code);
}

/** Files in memory, which fail as Linux's do. There are no links and no other processes, and permissions bar nothing. */
export class MemoryFiles implements FileSystem {
  private readonly root = new Entry('folder', 0o755);
  private bytesHeld = 0;

  open(path: string, mode: OpenMode, permissions = FILE_PERMISSIONS): OpenFile {
    const place = this.find(path);
    if (place.entry && mode === 'new') refuse('EEXIST');
    if (!place.entry && (mode === 'read' || mode === 'update')) refuse('ENOENT');
    const entry = place.entry ?? new Entry('file', permissions);
    if (entry.kind === 'folder' && mode !== 'read') refuse('EISDIR');
    if (!place.entry) place.parent.children.set(place.name, entry);
    if (mode === 'replace') entry.size = 0;
    let next = 0;
    return {
      read(into, position) {
        if (entry.kind === 'folder') refuse('EISDIR');
        const start = position ?? next;
        const part = entry.bytes.subarray(start, Math.min(entry.size, start + into.length));
        into.set(part);
        if (position === undefined) next += part.length;
        return part.length;
      },
      write: (bytes, position) => {
        this.write(entry, bytes, mode === 'append' ? entry.size : (position ?? next));
        if (position === undefined) next += bytes.length;
      },
      status: () => entry.status(),
      close() {},
    };
  }

  status(path: string): FileStatus {
    return this.existing(path).entry.status();
  }

  isLink(path: string): boolean {
    this.existing(path);
    return false;
  }

  realPath(path: string): string {
    return `/${this.existing(path).names.join('/')}`;
  }

  remove(path: string): void {
    const { parent, name, entry } = this.existing(path);
    if (entry.kind === 'folder') refuse('EISDIR');
    parent.children.delete(name);
    this.bytesHeld -= entry.bytes.length;
  }

  rename(from: string, to: string): void {
    const source = this.existing(from);
    const target = this.find(to);
    if (source.entry === target.entry) return;
    if (source.names.every((name, depth) => name === target.names[depth])) refuse('EINVAL');
    if (target.entry && target.entry.kind !== source.entry.kind) {
      refuse(target.entry.kind === 'folder' ? 'EISDIR' : 'ENOTDIR');
    }
    if (target.entry?.children.size) refuse('ENOTEMPTY');
    this.bytesHeld -= target.entry?.bytes.length ?? 0;
    source.parent.children.delete(source.name);
    target.parent.children.set(target.name, source.entry);
  }

  changeMode(path: string, permissions: number): void {
    this.existing(path).entry.permissions = permissions;
  }

  makeFolder(path: string, permissions: number): void {
    const { parent, name, entry } = this.find(path);
    if (entry) refuse('EEXIST');
    parent.children.set(name, new Entry('folder', permissions));
  }

  removeFolder(path: string): void {
    const { parent, name, entry } = this.existing(path);
    if (entry.kind !== 'folder') refuse('ENOTDIR');
    if (entry.children.size > 0) refuse('ENOTEMPTY');
    parent.children.delete(name);
  }

  list(path: string): FolderEntry[] {
    const { entry } = this.existing(path);
    if (entry.kind !== 'folder') refuse('ENOTDIR');
    return [...entry.children.keys()].sort().map((name) => ({ name, kind: (entry.children.get(name) as Entry).kind }));
  }

  lock(path: string): () => void {
    return this.open(path, 'append').close;
  }

  private write(entry: Entry, bytes: Uint8Array, start: number): void {
    if (bytes.length === 0) return;
    const end = start + bytes.length;
    if (end > entry.bytes.length) {
      const capacity = Math.max(end, entry.bytes.length * 2);
      if (this.bytesHeld + capacity > MAX_BYTES_HELD) refuse('ENOSPC');
      this.bytesHeld += capacity - entry.bytes.length;
      const grown = new Uint8Array(capacity);
      grown.set(entry.bytes);
      entry.bytes = grown;
    }
    entry.bytes.fill(0, entry.size, start).set(bytes, start);
    entry.size = Math.max(entry.size, end);
    entry.modified = Date.now();
  }

  private find(path: string): Place {
    if (path === '') refuse('ENOENT');
    const names: string[] = [];
    const trail: (Entry | undefined)[] = [this.root];
    for (const name of path.split('/').filter(Boolean)) {
      const folder = trail.at(-1) ?? refuse('ENOENT');
      if (folder.kind !== 'folder') refuse('ENOTDIR');
      if (name === '..') {
        if (names.pop() !== undefined) trail.pop();
      } else if (name !== '.') {
        names.push(name);
        trail.push(folder.children.get(name));
      }
    }
    const entry = trail.at(-1);
    if (path.endsWith('/') && entry?.kind === 'file') refuse('ENOTDIR');
    return { parent: trail.at(-2) ?? this.root, names, name: names.at(-1) ?? '', entry };
  }

  private existing(path: string): Place & { entry: Entry } {
    const place = this.find(path);
    return { ...place, entry: place.entry ?? refuse('ENOENT') };
  }
}
