import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';

/** Where an example starts, within its scratch folder. It is also what `~` means. */
export const SOURCE_FOLDER = '/source';

/**
 * An example's own file system. Every path is taken from its root, so neither `/` nor `..` leads out.
 * Nothing is made on disk until it is needed.
 */
export class ScratchFolder {
  private isMade = false;

  /** `path` lies in the run's own folder, which is removed at its end even if an example was stopped. */
  constructor(readonly path: string) {}

  make(): void {
    if (!this.isMade) mkdirSync(join(this.path, SOURCE_FOLDER), { recursive: true });
    this.isMade = true;
  }

  /** The real path of one that the example names. */
  locate(path: string): string {
    this.make();
    return join(this.path, posix.resolve('/', path));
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
    if (this.isMade) removeFolder(this.path);
  }
}

/** An example may have taken away its own right to list a folder. What cannot be removed is left. */
export function removeFolder(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {}
}
