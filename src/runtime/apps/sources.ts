import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, normalize } from 'node:path';
import type { SourceFile } from '../program.ts';

/** C that goes with the sources of any dialect. */
export const C_EXTENSIONS = ['.c', '.h'];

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
      } else if (extensions.some((extension) => path.endsWith(extension))) {
        const isFile = statSync(join(folder, path), { throwIfNoEntry: false })?.isFile();
        if (isFile) files.push({ path, content: readFileSync(join(folder, path)) });
      }
    }
  };
  visit('');
  return files.sort((a, b) => (a.path < b.path ? -1 : 1));
}
