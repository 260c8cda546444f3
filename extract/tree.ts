import type { Nodes } from 'mdast';
import { LIMITS, PageError } from './limits.ts';

/** Every node in document order. It does not recurse, and refuses a tree too deep for code that does. */
export function walk(root: Nodes): Nodes[] {
  const nodes: Nodes[] = [];
  const pending: [Nodes, number][] = [[root, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, depth] = next;
    if (depth > LIMITS.treeDepth) throw tooDeep(node.position?.start.line);
    nodes.push(node);
    if (!('children' in node)) continue;
    for (let index = node.children.length - 1; index >= 0; index--) pending.push([node.children[index], depth + 1]);
  }
  return nodes;
}

export function tooDeep(line?: number): PageError {
  return new PageError(`the page nests more than ${LIMITS.treeDepth} levels deep, which is the limit`, line);
}

/** The words of a node. With `quoteCode`, `code` reads as "code", which is how a man page marks names and values. */
export function textOf(node: Nodes, quoteCode = false): string {
  if (node.type === 'inlineCode' && quoteCode) return /^".*"$/.test(node.value) ? node.value : `"${node.value}"`;
  if (node.type === 'break') return '\n';
  if ('value' in node) return node.value;
  return 'children' in node ? node.children.map((child) => textOf(child, quoteCode)).join('') : '';
}
