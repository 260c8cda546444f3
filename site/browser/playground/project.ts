import { DIALECTS, type DialectName, dialectOfFile } from '../../../src/runtime/dialects/dialect.ts';
import type { ExampleRun, RunFile, RunRequest } from '../../../src/suite/results.ts';

/** All that the playground runs. */
export interface Project {
  dialect: DialectName;
  /** Sources, and data for the program's home folder. A name that ends in "/" is a folder. */
  files: RunFile[];
  /** Made in order, each by a new process, over the same files. An empty path asks for the first public handler. */
  requests: RunRequest[];
}

export function isSource({ name }: RunFile): boolean {
  return dialectOfFile(name) !== undefined || /\.[ch]$/.test(name);
}

/** Undefined for an example that takes more than a browser has. */
export function projectOf({ dialect, files, homeFiles, requests, needs }: ExampleRun): Project | undefined {
  if (needs || requests.length === 0) return undefined;
  const distinct = new Map([...files, ...homeFiles].map((file) => [file.name, file]));
  return { dialect, files: [...distinct.values()], requests };
}

/** Its name in a project of `dialect`. */
export function renamedFor(dialect: DialectName, name: string): string {
  const current = dialectOfFile(name);
  return current ? name.slice(0, -current.extension.length) + DIALECTS[dialect].extension : name;
}
