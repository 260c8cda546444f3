import { DIALECTS, type DialectName, dialectOfFile, isCFile } from '../../../src/runtime/dialects/dialect.ts';
import type { RunFile, RunRequest } from '../../../src/suite/results.ts';

/** All that the playground runs. */
export interface Project {
  dialect: DialectName;
  /** Its name, which starts its URLs; "app" by default. */
  application?: string;
  /** Sources, and data for the program's home folder. A name that ends in "/" is a folder. */
  files: RunFile[];
  /** Made in order, each by a new process, over the same files. An empty path asks for the first public handler. */
  requests: RunRequest[];
}

export function isSource({ name }: RunFile): boolean {
  return dialectOfFile(name) !== undefined || isCFile(name);
}

/** Its name in a project of `dialect`. */
export function renamedFor(dialect: DialectName, name: string): string {
  const current = dialectOfFile(name);
  return current ? name.slice(0, -current.extension.length) + DIALECTS[dialect].extension : name;
}
