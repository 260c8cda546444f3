import { posix } from 'node:path';
import type { CodeFacts } from '../languages/language.ts';
import type { RunFile } from '../results.ts';
import { pathsIn } from './paths.ts';

const SAMPLE_CONTENT = 'This is the first line of a sample file.\nThis is its second line.\n';

/** The files and folders that the code expects to find, and that neither it nor `present` makes. */
export function missingFiles(facts: CodeFacts, present: RunFile[]): RunFile[] {
  const known = new Set(['.', '..', '/', ...present.map(({ name }) => name.replace(/\/$/, ''))]);
  const missing: RunFile[] = [];
  const supply = (path: string, isFolder: boolean): void => {
    if (!known.has(path)) {
      missing.push(isFolder ? { name: `${path}/`, content: '' } : { name: path, content: SAMPLE_CONTENT });
    }
    known.add(path);
  };
  for (const { path, use } of pathsIn(facts)) {
    if (!path || /[\0\n]/.test(path)) continue;
    const name = posix.normalize(path).replace(/(?<=.)\/$/, '');
    if (use === 'writes') {
      supply(posix.dirname(name), true);
      known.add(name);
    } else supply(name, use === 'enters' || /(^|[\W_])(dir|directory|folder)$/.test(name));
  }
  return missing;
}
