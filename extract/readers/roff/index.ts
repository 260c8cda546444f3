import type { Root } from 'mdast';
import { repairBackslashes } from './backslashes.ts';
import { type Include, Interpreter } from './interpreter.ts';
import { ManPage } from './man-page.ts';

export interface RoffOptions {
  include?: Include;
}

/** Reads a man(7) page. */
export function readRoff(document: string, { include = () => undefined }: RoffOptions = {}): Root {
  const page = new ManPage();
  new Interpreter(page, include).run(repairBackslashes(document).replace(/\n$/, ''));
  return page.finish();
}
