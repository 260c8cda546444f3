import type { Root } from 'mdast';
import type { Processor } from 'unified';
import { paragraph, setParser } from '../nodes.ts';

/** A unified plugin that parses pages saved as text to mdast. */
export function savedTextParse(this: Processor): void {
  setParser(this, (document): Root => ({ type: 'root', children: [paragraph(document, 1)] }));
}
