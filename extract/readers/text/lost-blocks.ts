import type { RootContent } from 'mdast';
import { textOf } from '../../tree.ts';
import type { ReaderWarning } from '../nodes.ts';

const MESSAGE = 'this leads into a block or picture that is not there: it may have been lost when the page was saved';

/** A paragraph that leads into something, with nothing after it: the block was not saved. */
export function lostBlockWarnings(nodes: RootContent[]): ReaderWarning[] {
  return nodes.flatMap((node, index) => {
    const leadsIn = node.type === 'paragraph' && /(?::|\bURL|\bURL string)$/.test(textOf(node).slice(-12));
    const isFollowed = ['code', 'list'].includes(nodes[index + 1]?.type);
    return leadsIn && !isFollowed ? { line: node.position?.end.line, message: MESSAGE } : [];
  });
}
