import type { Root } from 'mdast';
import type { Processor } from 'unified';
import { setParser } from '../nodes.ts';
import { repairBackslashes } from './backslashes.ts';
import { type Include, Interpreter } from './interpreter.ts';
import { ManPage } from './man-page.ts';

export interface RoffOptions {
  include?: Include;
}

/** A unified plugin that parses man(7) pages to mdast. */
export function roffParse(this: Processor, options: RoffOptions = {}): void {
  setParser(this, (document) => parseRoff(document, options));
}

export function parseRoff(document: string, { include = () => undefined }: RoffOptions = {}): Root {
  const page = new ManPage();
  new Interpreter(page, include).run(repairBackslashes(document).replace(/\n$/, ''));
  return page.finish();
}
