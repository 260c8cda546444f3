import type { Code, Heading, List, PhrasingContent, RootContent, Table } from 'mdast';
import type { Manual, Page } from './model.ts';
import { FENCE_COMMENT } from './readers/roff/man-page.ts';
import { textOf } from './tree.ts';

/** Section 7 is for languages. The suffix keeps our pages apart from the system's, as in `man 7fairway request`. */
export const MAN_SECTION = '7fairway';

const LINE_WIDTH = 78;

/** A page as man(7) source, from which the same golden tests are extracted. `date` is as in "2025-01-31". */
export function writeRoff(page: Page, manual: Manual, date: string): string {
  const product = `${manual.name} ${page.version ?? manual.version}`.replace(/ unknown$/, '');
  const hasName = page.tree.children.some((node) => node.type === 'heading' && /^NAME$/i.test(textOf(node)));
  const body = blocks(page.tree.children);
  const lines = [
    ...(body.includes('.TS') ? [`'\\" t`] : []),
    `.TH ${quoted(page.name.toUpperCase())} ${MAN_SECTION} ${date} ${quoted(product)} "Development Tools"`,
    ...(hasName ? [] : ['.SH NAME', ...wrapped(escaped(`${page.name} - ${page.purpose || page.title}`))]),
    ...(body.length === 0 || body[0].startsWith('.SH') ? [] : ['.SH DESCRIPTION']),
    ...body,
  ];
  return `${lines.join('\n')}\n`;
}

const ESCAPES: Record<string, string> = {
  '\\': '\\e',
  '-': '\\-',
  "'": '\\(aq',
  '`': '\\(ga',
  '^': '\\(ha',
  '~': '\\(ti',
};

const unicodeEscape = (character: string): string =>
  `\\[u${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}]`;

const escaped = (text: string): string =>
  text.replace(/[\\\-'`^~]|[^\t\n -~]/gu, (character) => ESCAPES[character] ?? unicodeEscape(character));

const quoted = (text: string): string => `"${escaped(text).replaceAll('"', '\\(dq').replace(/\s+/g, ' ')}"`;

/** So that a line is not taken for a request, and keeps the white space at its end. */
const guarded = (line: string): string => `${line.startsWith('.') ? '\\&' : ''}${line}${/\s$/.test(line) ? '\\&' : ''}`;

/** Breaks only at single spaces, which read back as they were. */
function wrapped(text: string): string[] {
  const lines: string[] = [];
  const oneLine = text.replace(/[\t\n]/g, ' ').trim();
  for (const word of oneLine.split(/(?<! ) (?! )/)) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < LINE_WIDTH - 2) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines.filter(Boolean).map(guarded);
}

function inline(nodes: PhrasingContent[], font = 'R'): string {
  const inFont = (name: string, text: string): string => `\\f${name}${text}\\f${font}`;
  return nodes
    .map((node) => {
      if (node.type === 'inlineCode') return inFont('(CB', escaped(node.value));
      if (node.type === 'emphasis') return inFont('I', inline(node.children, 'I'));
      if (node.type === 'link' && /^https?:/.test(node.url) && textOf(node) !== node.url) {
        return `${inline(node.children, font)} <${escaped(node.url)}>`;
      }
      if (node.type === 'strong' || node.type === 'link') return inFont('B', inline(node.children, 'B'));
      return 'children' in node ? inline(node.children, font) : escaped(textOf(node));
    })
    .join('');
}

/** `separator` starts a new paragraph: `.PP`, or `.IP` within a list item. None is wanted after a heading. */
function blocks(nodes: RootContent[], separator = '.PP'): string[] {
  let isAtStart = true;
  return nodes.flatMap((node) => {
    const lines = block(node);
    if (lines.length === 0) return [];
    const isBare = isAtStart || node.type === 'heading' || (node.type === 'list' && separator === '.PP');
    isAtStart = node.type === 'heading';
    if (node.type === 'list' && separator === '.IP') return ['.RS', ...lines, '.RE'];
    return isBare ? lines : [node.type === 'paragraph' ? separator : '.sp', ...lines];
  });
}

function block(node: RootContent): string[] {
  if (node.type === 'heading') return headingLines(node);
  if (node.type === 'paragraph') return wrapped(inline(node.children));
  if (node.type === 'code') return codeLines(node);
  if (node.type === 'list') return listLines(node);
  if (node.type === 'table') return tableLines(node);
  return node.type === 'blockquote' && node.children.length > 0 ? ['.RS 4', ...blocks(node.children), '.RE'] : [];
}

/** The title is in `.TH`. */
const headingLines = (node: Heading): string[] =>
  node.depth === 1 ? [] : [`${node.depth === 2 ? '.SH' : '.SS'} ${quoted(textOf(node))}`];

function codeLines({ lang, meta, value }: Code): string[] {
  const fence = lang ? [`.\\" ${[FENCE_COMMENT, lang, meta].filter(Boolean).join(' ')}`] : [];
  return ['.RS 4', ...fence, '.EX', ...value.split('\n').map((line) => guarded(escaped(line))), '.EE', '.RE'];
}

function listLines({ ordered, start, children }: List): string[] {
  return children.flatMap((item, index) => [
    ordered ? `.IP ${(start ?? 1) + index}. 4` : '.IP \\(bu 2',
    ...blocks(item.children, '.IP'),
  ]);
}

function tableLines({ children: rows }: Table): string[] {
  const columns = Math.max(1, ...rows.map((row) => row.children.length));
  const cell = (content: PhrasingContent[]): string => ['T{', ...wrapped(`\\&${inline(content)}`), 'T}'].join('\n');
  return [
    '.TS',
    'lb '.repeat(columns).trimEnd(),
    `${'l '.repeat(columns).trimEnd()}.`,
    ...rows.map((row) => row.children.map(({ children }) => cell(children)).join('\t')),
    '.TE',
  ];
}
