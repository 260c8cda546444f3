import MarkdownIt, { type Token } from 'markdown-it';
import type { Code, Heading, Parent, Root, RootContent } from 'mdast';
import { LIMITS } from '../limits.ts';
import { lineSpan } from './nodes.ts';

const FRONT_MATTER = /^---\n(?:[\w-]+:.*\n(?:[ -].*\n)*)+---\n/;

// It drops what nests too deeply, so it is let go past our own limit, where the page is refused.
const options = { html: true, maxNesting: LIMITS.treeDepth + 2 };
const parser = new MarkdownIt(options);
// Links stay as they are written. The site decides which are safe.
parser.validateLink = () => true;
parser.normalizeLink = parser.normalizeLinkText = (url) => url;

const withoutLastBreak = (text: string): string => text.replace(/\n$/, '');

function code({ type, content, info, map }: Token): Code {
  const [, lang, meta] = /^(\S+)\s*(.+)?/.exec(parser.utils.unescapeAll(info).trim()) ?? [];
  const valueLine = (map?.[0] ?? 0) + (type === 'fence' ? 2 : 1);
  return { type: 'code', value: withoutLastBreak(content), lang, meta, data: { valueLine } };
}

const wordsOf = ({ content, children }: Token): string => children?.map(wordsOf).join('') ?? content;

/** The node that each kind of token makes or opens. A table's head and body make none. */
const NODES: Record<string, (token: Token) => RootContent> = {
  heading_open: ({ tag }) => ({ type: 'heading', depth: Number(tag[1]) as Heading['depth'], children: [] }),
  paragraph_open: () => ({ type: 'paragraph', children: [] }),
  blockquote_open: () => ({ type: 'blockquote', children: [] }),
  bullet_list_open: () => ({ type: 'list', ordered: false, children: [] }),
  ordered_list_open: (token) => ({
    type: 'list',
    ordered: true,
    start: Number(token.attrGet('start') ?? 1),
    children: [],
  }),
  list_item_open: () => ({ type: 'listItem', children: [] }),
  table_open: () => ({ type: 'table', children: [] }),
  tr_open: () => ({ type: 'tableRow', children: [] }),
  th_open: () => ({ type: 'tableCell', children: [] }),
  td_open: () => ({ type: 'tableCell', children: [] }),
  fence: code,
  code_block: code,
  hr: () => ({ type: 'thematicBreak' }),
  html_block: ({ content }) => ({ type: 'html', value: withoutLastBreak(content) }),
  html_inline: ({ content }) => ({ type: 'html', value: content }),
  text: ({ content }) => ({ type: 'text', value: content }),
  softbreak: () => ({ type: 'text', value: '\n' }),
  hardbreak: () => ({ type: 'break' }),
  code_inline: ({ content }) => ({ type: 'inlineCode', value: content }),
  em_open: () => ({ type: 'emphasis', children: [] }),
  strong_open: () => ({ type: 'strong', children: [] }),
  s_open: () => ({ type: 'delete', children: [] }),
  link_open: (token) => ({ type: 'link', url: String(token.attrGet('href')), children: [] }),
  image: (token) => ({ type: 'image', url: String(token.attrGet('src')), alt: wordsOf(token) }),
};

function append({ children }: Parent, node: RootContent): void {
  const last = children.at(-1);
  if (node.type === 'text' && last?.type === 'text') last.value += node.value;
  else if (node.type !== 'text' || node.value !== '') children.push(node);
}

/** markdown-it gives a flat list, in which tokens open and close each parent. */
function appendTokens(root: Parent, tokens: Token[]): void {
  const open = [root];
  for (const token of tokens) {
    const parent = open[open.length - 1];
    const node = NODES[token.type]?.(token);
    if (node && token.map) node.position = lineSpan(token.map[0] + 1, token.map[1]);
    if (node) append(parent, node);
    if (token.type === 'inline') appendTokens(parent, token.children ?? []);
    else if (token.nesting > 0) open.push(node && 'children' in node ? node : parent);
    else if (token.nesting < 0) open.pop();
  }
}

export function readMarkdown(text: string): Root {
  const source = text.replace(FRONT_MATTER, (matter) => matter.replace(/[^\n]/g, ''));
  const root: Root = { type: 'root', children: [] };
  appendTokens(root, parser.parse(source, {}));
  return root;
}
