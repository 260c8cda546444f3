import type { Root } from 'mdast';
import remarkParse from 'remark-parse';
import { type Processor, unified } from 'unified';
import { walk } from '../tree.ts';
import { parsingLimits, refuseLongMarkdown } from './markdown-limits.ts';

const TABLE_RULE = /^[ \t>]*\|?[ \t]?:?-+:?[ \t]?\|/m;
const FRONT_MATTER = /^---\n(?:[\w-]+:.*\n(?:[ -].*\n)*)+---\n/;

function withLimits(this: Processor): void {
  const data = this.data();
  data.micromarkExtensions = [...(data.micromarkExtensions ?? []), parsingLimits()];
}

export async function readMarkdown(text: string): Promise<Root> {
  refuseLongMarkdown(text);
  const source = text.replace(FRONT_MATTER, (matter) => matter.replace(/[^\n]/g, ''));
  const processor = unified().use(remarkParse);
  // GitHub's extensions double the time to parse, and tables are what a manual needs of them.
  if (TABLE_RULE.test(source)) processor.use((await import('remark-gfm')).default);
  const tree = processor.use(withLimits).parse(source);
  for (const node of walk(tree)) {
    if (node.type !== 'code' || !node.position) continue;
    const { line, offset = 0 } = node.position.start;
    const isFenced = source.startsWith('```', offset) || source.startsWith('~~~', offset);
    node.data = { valueLine: isFenced ? line + 1 : line };
  }
  return tree;
}
