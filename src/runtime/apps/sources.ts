import { closeSync, fstatSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { extname, join, normalize } from 'node:path';
import { COMPILE_LIMITS } from '../compiler/limits.ts';
import { dialectOfFile } from '../dialects/dialect.ts';
import type { SourceFile } from '../program.ts';

/** A dialect's extension may be in either case. C's may not, since `.C` is C++. */
export function extensionOf(path: string): string {
  return dialectOfFile(path)?.extension ?? extname(path);
}

/** Reads a file or a pipe, but only far enough past the limit for the compiler to refuse it. */
export function readSource(path: string): Uint8Array {
  const descriptor = openSync(path, 'r');
  try {
    const most = Math.min(fstatSync(descriptor).size || Infinity, COMPILE_LIMITS.sourceBytes + 1);
    const bytes = Buffer.allocUnsafeSlow(most);
    let length = 0;
    for (let count = 1; count > 0 && length < most; length += count) {
      count = readSync(descriptor, bytes, length, most - length, null);
    }
    return length === most ? bytes : Buffer.from(bytes.subarray(0, length));
  } finally {
    closeSync(descriptor);
  }
}

/** The files under `folder` that have one of `extensions`, in a fixed order. Hidden ones are left out. */
export function readSources(folder: string, extensions: string[], excludedFolders: string[] = []): SourceFile[] {
  const excluded = new Set(excludedFolders.map((path) => normalize(`${path}/`)));
  const files: SourceFile[] = [];
  const visit = (prefix: string): void => {
    for (const entry of readdirSync(join(folder, prefix), { withFileTypes: true })) {
      const path = prefix + entry.name;
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      if (entry.isDirectory()) {
        if (!excluded.has(`${path}/`)) visit(`${path}/`);
      } else if (extensions.includes(extensionOf(path))) {
        const isFile = statSync(join(folder, path), { throwIfNoEntry: false })?.isFile();
        if (isFile) files.push({ path, content: readSource(join(folder, path)) });
      }
    }
  };
  visit('');
  return files.sort((a, b) => (a.path < b.path ? -1 : 1));
}
