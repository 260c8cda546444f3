import type { Root } from 'mdast';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { walk } from '../tree.ts';

const TABLE_RULE = /^[ \t>]*\|?[ \t]?:?-+:?[ \t]?\|/m;
const FRONT_MATTER = /^---\n(?:[\w-]+:.*\n(?:[ -].*\n)*)+---\n/;

export async function readMarkdown(text: string): Promise<Root> {
  const source = text.replace(FRONT_MATTER, (matter) => matter.replace(/[^\n]/g, ''));
  const processor = unified().use(remarkParse);
  // GitHub's extensions double the time to parse, and tables are what a manual needs of them.
  if (TABLE_RULE.test(source)) processor.use((await import('remark-gfm')).default);
  const tree = processor.parse(source);
  for (const node of walk(tree)) {
    if (node.type !== 'code' || !node.position) continue;
    const { line, offset = 0 } = node.position.start;
    const isFenced = source.startsWith('```', offset) || source.startsWith('~~~', offset);
    node.data = { valueLine: isFenced ? line + 1 : line };
  }
  return tree;
}
