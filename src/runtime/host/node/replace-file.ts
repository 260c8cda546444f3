import { mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** A reader, or an interruption, meets the old file or the new one, never part of either. */
export function replaceFile(path: string, content: string | Uint8Array, mode?: number): void {
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${Math.random().toString(36).slice(2)}.new`;
  try {
    writeFileSync(draft, content, { mode });
    renameSync(draft, path);
  } catch (error) {
    // The draft's name would mean nothing to whoever reads the message.
    throw Object.assign(error as Error, { path });
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Like `replaceFile`, for a path that the user gave: a link is followed, and a pipe or a device is written to. */
export function saveFile(path: string, content: string): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (!existing) replaceFile(path, content);
  else if (existing.isFile()) replaceFile(realpathSync(path), content, existing.mode);
  else writeFileSync(path, content);
}
