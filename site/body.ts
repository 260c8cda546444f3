import type { RootContent } from 'mdast';
import type { Page } from '../extract/model.ts';
import { textOf } from '../extract/tree.ts';

/** The page's nodes, without what its header and captions say: the title, NAME, PURPOSE and a bare "Output:". */
export function bodyOf(page: Page): RootContent[] {
  const nodes = page.tree.children;
  const left = new Set<RootContent>();
  for (const [index, node] of nodes.entries()) {
    const [next, afterNext] = [nodes[index + 1], nodes[index + 2]];
    if (next?.type === 'code' && next.lang === 'output' && textOf(node) === 'Output:') left.add(node);
    if (node.type !== 'heading') continue;
    const isOneLine = next?.type === 'paragraph' && (afterNext === undefined || afterNext.type === 'heading');
    const text = textOf(node).toUpperCase();
    const isInHeader = text === 'PURPOSE' || (text === 'NAME' && page.topic !== '');
    if (node.depth === 1 && index === 0) left.add(node);
    else if (isOneLine && isInHeader) left.add(node).add(next);
  }
  return nodes.filter((node) => !left.has(node));
}
