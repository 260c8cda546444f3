import {
  appendFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, posix } from 'node:path';

/** Where an example starts, within its scratch folder. It is also what `~` means. */
export const SOURCE_FOLDER = '/source';

/**
 * An example's own file system. Every path is taken from its root, so neither `/` nor `..` leads out.
 * Nothing is made on disk until it is needed.
 */
export class ScratchFolder {
  private made: string | undefined;

  /** `parent` is the run's folder, which is removed at its end even if an example was stopped. */
  constructor(private readonly parent: string) {}

  get root(): string {
    if (this.made === undefined) {
      mkdirSync(this.parent, { recursive: true, mode: 0o700 });
      this.made = mkdtempSync(join(this.parent, 'example-'));
      mkdirSync(join(this.made, SOURCE_FOLDER));
    }
    return this.made;
  }

  /** The real path of one that the example names. */
  locate(path: string): string {
    return join(this.root, posix.resolve('/', path));
  }

  isFolder(path: string): boolean {
    return statSync(this.locate(path), { throwIfNoEntry: false })?.isDirectory() ?? false;
  }

  /** Its bytes in Latin-1, or nothing if there is no such file. */
  read(path: string): string | undefined {
    const real = this.locate(path);
    return existsSync(real) && !this.isFolder(path) ? readFileSync(real, 'latin1') : undefined;
  }

  write(path: string, bytes: string, appends = false): void {
    const real = this.locate(path);
    mkdirSync(dirname(real), { recursive: true });
    (appends ? appendFileSync : writeFileSync)(real, bytes, 'latin1');
  }

  remove(): void {
    if (this.made !== undefined) removeFolder(this.made);
  }
}

/** An example may have taken away its own right to list a folder. What cannot be removed is left. */
export function removeFolder(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {}
}
