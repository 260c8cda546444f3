import type { Root, RootContent } from 'mdast';
import { codeBlock, heading, indentOf, isBlank, paragraph } from '../nodes.ts';
import type { Line } from './lines.ts';
import { isCodeLike, isProse, leadsToOutput } from './looks.ts';

const isSection = ({ text }: Line): boolean => /^[A-Z][A-Z\d ,/-]+$/.test(text.trimEnd());

/** As `man` prints it: section names at the margin, and all else indented. */
export function isRenderedManPage(lines: Line[]): boolean {
  const written = lines.filter(({ text }) => !isBlank(text));
  const atMargin = written.filter((line) => indentOf(line.text) < 3 && !isSection(line));
  return written.some(isSection) && atMargin.length <= written.length / 10;
}

/** Prose is at the body's indentation and code is deeper. So are list items, which their bullet gives away. */
export function readRendered(source: Line[], header: string): Root {
  const lines = source.map((line) => ({ ...line, text: plainCharacters(line.text, header) }));
  const opening = lines.slice(lines.findIndex(isSection)).find((line) => !isBlank(line.text) && !isSection(line));
  const body = indentOf(opening?.text ?? '');
  const children: RootContent[] = [];
  let code: Line[] = [];
  let itemIndent: number | undefined;
  let lead = '';
  const endCode = (): void => {
    if (code.length > 0) children.push(blockOf(lines, code, (itemIndent ?? body) + 4));
    code = [];
  };

  for (const chunk of chunks(lines)) {
    const { text, number } = chunk[0];
    const indent = Math.min(...chunk.slice(0, 50).map((line) => indentOf(line.text)));
    const isItem = /^\s*[•·](?:\s|$)/.test(text);
    const isInItem = indent === itemIndent && !isBlockAfter(lead, chunk, code.length > 0);
    if (indent > body + 1 && !isItem && !isInItem) {
      for (const line of chunk) code.push(line);
      continue;
    }
    endCode();
    itemIndent = isItem || isInItem ? indent : undefined;
    lead = unwrap(chunk);
    if (isSection(chunk[0])) children.push(heading(2, lead, number));
    else if (chunk.length === 1 && (indent < body || /^[A-Z][^a-z]{2,}$/.test(lead)))
      children.push(heading(3, lead, number));
    else children.push(paragraph(lead, number, chunk[chunk.length - 1].number));
  }
  endCode();
  return { type: 'root', children };
}

/** After a list item, a block can be as deep as the item's own paragraphs. */
function isBlockAfter(lead: string, chunk: Line[], followsCode: boolean): boolean {
  const { text } = chunk[0];
  if (isProse(unwrap(chunk)) && !isCodeLike(text)) return false;
  return isCodeLike(text) || followsCode || lead.endsWith(':') || leadsToOutput(lead);
}

/** Runs of lines with no blank one among them. A section's name is a run by itself. */
function chunks(lines: Line[]): Line[][] {
  const found: Line[][] = [];
  lines.forEach((line, index) => {
    const previous = lines[index - 1];
    if (isBlank(line.text)) return;
    if (!previous || isBlank(previous.text) || isSection(previous) || isSection(line)) found.push([line]);
    else found[found.length - 1].push(line);
  });
  return found;
}

function blockOf(lines: Line[], code: Line[], margin: number): RootContent {
  const first = code[0].number;
  const texts = lines.slice(first - 1, code[code.length - 1].number).map(({ text }) => text);
  const cut = code.reduce((least, { text }) => Math.min(least, indentOf(text)), margin);
  return codeBlock(
    texts.map((text) => text.slice(cut)),
    first,
  );
}

/** Undoes filling: the spaces that justify every line but the last, and words broken at a line's end. */
function unwrap(chunk: Line[]): string {
  return chunk
    .map(({ text }, index) => (index < chunk.length - 1 ? text.trim().replace(/ +/g, ' ') : text.trim()))
    .join('\n')
    .replace(/\u00ad\n/g, '')
    .replace(/(?<=\w-)\n/g, '');
}

/** Undoes typography. In Vely's and Golf's pages, roff also shows a doubled backslash as `\e`. */
function plainCharacters(text: string, header: string): string {
  const plain = text
    .replace(/‐$/, '\u00ad')
    .replace(/[‐−]/g, '-')
    .replace(/[‘’]/g, "'")
    .replaceAll('ˆ', '^')
    .replaceAll('˜', '~');
  if (!/\(2(?:gg|vv)\)/.test(header)) return plain;
  return plain.replace(/(\\+)(e?)/g, (run: string, slashes: string, e: string) => (e ? slashes + slashes : run));
}
