import type { Root } from 'mdast';
import { textOf } from '../../tree.ts';
import type { ReaderWarning } from '../nodes.ts';

/** A paragraph that leads into something, with nothing after it: the block was not saved. */
export function lostBlockWarnings({ children }: Root): ReaderWarning[] {
  return children.flatMap((node, index) => {
    const next = children[index + 1];
    if (node.type !== 'paragraph' || next?.type === 'code' || next?.type === 'list') return [];
    const isFollowedByItem =
      next?.type === 'paragraph' &&
      /^[-•]|:$/.test(textOf(next).slice(0, 80)) &&
      next.position?.start.line === (node.position?.end.line ?? 0) + 1;
    if (!/:$|\b(?:URL|URL string)$/.test(textOf(node).trimEnd().slice(-12)) || isFollowedByItem) return [];
    const message =
      'this leads into a block or picture that is not there: it may have been lost when the page was saved';
    return { line: node.position?.end.line, message };
  });
}
