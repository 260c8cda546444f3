import type { Root, RootContent } from 'mdast';
import { codeBlock, heading, indentOf, isBlank, paragraph } from '../nodes.ts';
import { restoreRenderedBackslashes } from '../roff/backslashes.ts';
import type { Line } from './lines.ts';
import { isCodeLike, isProse, leadsToOutput } from './looks.ts';

/** How much deeper than its prose a man page sets a block. */
const BLOCK_INDENT = 4;

const isSection = ({ text }: Line): boolean => /^[A-Z][A-Z\d ,/-]+$/.test(text.trimEnd());

const isSubheading = (words: string): boolean => /^[A-Z][^a-z\n]{2,}$/.test(words);

/** As `man` prints it: section names at the margin, and all else indented. */
export function isRenderedManPage(lines: Line[]): boolean {
  const written = lines.filter(({ text }) => !isBlank(text));
  const atMargin = written.filter((line) => indentOf(line.text) < 3 && !isSection(line));
  return written.some(isSection) && atMargin.length <= written.length / 10;
}

/** A run of lines with no blank one among them. */
interface Chunk {
  lines: Line[];
  indent: number;
  words: string;
}

/** Prose is at the body's indentation, and code is deeper. So are list items, which only their words give away. */
export function readRendered(source: Line[], header: string): Root {
  const lines = withoutTypography(source, header);
  const opening = lines.slice(lines.findIndex(isSection)).find((line) => !isBlank(line.text) && !isSection(line));
  const body = indentOf(opening?.text ?? '');
  const children: RootContent[] = [];
  let code: Chunk[] = [];
  let lead: Chunk = { lines: [], indent: body, words: '' };
  const endCode = (): void => {
    if (code.length > 0) children.push(blockOf(lines, code, Math.max(lead.indent, body) + BLOCK_INDENT));
    code = [];
  };

  for (const chunk of chunks(lines)) {
    if (chunk.indent > body + 1 && isCode(chunk, lead, code[0])) {
      code.push(chunk);
      continue;
    }
    endCode();
    children.push(proseOf(chunk, body));
    lead = chunk;
  }
  endCode();
  return { type: 'root', children };
}

/** For a chunk that is deeper than the body. `lead` is the last prose, and `open` starts the block since then. */
function isCode({ lines, indent, words }: Chunk, lead: Chunk, open: Chunk | undefined): boolean {
  if (/^[•·](?:\s|$)/.test(words)) return false;
  if (open && indent > lead.indent && indent >= Math.min(open.indent, lead.indent + BLOCK_INDENT)) return true;
  const readsAsProse = !isCodeLike(lines[0].text) && (isProse(words.replaceAll('\n', ' ')) || isSubheading(words));
  if (leadsToOutput(lead.words) && !open) return true;
  if (indent > lead.indent) return !readsAsProse || lead.words.endsWith(':');
  // After a list, a block is as deep as the last item was.
  return !readsAsProse && (open ? open.indent === indent : lead.words.endsWith(':'));
}

function proseOf({ lines, indent, words }: Chunk, body: number): RootContent {
  const [{ number }] = lines;
  if (isSection(lines[0])) return heading(2, words, number);
  if (lines.length === 1 && (indent < body || isSubheading(words))) return heading(3, words, number);
  return paragraph(words, number, lines[lines.length - 1].number);
}

/** A section's name is a chunk by itself. */
function chunks(lines: Line[]): Chunk[] {
  const runs: Line[][] = [];
  lines.forEach((line, index) => {
    const previous = lines[index - 1];
    if (isBlank(line.text)) return;
    if (!previous || isBlank(previous.text) || isSection(previous) || isSection(line)) runs.push([line]);
    else runs[runs.length - 1].push(line);
  });
  return runs.map((run) => ({
    lines: run,
    indent: run.reduce((least, { text }) => Math.min(least, indentOf(text)), Infinity),
    words: unwrap(run),
  }));
}

function blockOf(lines: Line[], code: Chunk[], margin: number): RootContent {
  const first = code[0].lines[0].number;
  const last = code.at(-1)?.lines.at(-1)?.number;
  const cut = code.reduce((least, { indent }) => Math.min(least, indent), margin);
  const texts = lines.slice(first - 1, last).map(({ text }) => text.slice(cut));
  return codeBlock(texts, first);
}

/** Undoes filling: the spaces that justify every line but the last, and words broken at a line's end. */
function unwrap(run: Line[]): string {
  return run
    .map(({ text }, index) => (index < run.length - 1 ? text.trim().replace(/ +/g, ' ') : text.trim()))
    .join('\n')
    .replace(/\u00ad\n|(?<=\w-)\n/g, '');
}

/** Some versions of groff print every apostrophe and hyphen as a typographer would, in code too. */
function withoutTypography(lines: Line[], header: string): Line[] {
  const curlsQuotes = !lines.some(({ text }) => text.includes("'"));
  const plain = (text: string): string =>
    (curlsQuotes ? text.replaceAll('’', "'").replaceAll('‘', '`') : text)
      .replace(/‐$/, '\u00ad')
      .replace(/[‐−]/g, '-')
      .replaceAll('ˆ', '^')
      .replaceAll('˜', '~');
  return lines.map((line) => ({ ...line, text: restoreRenderedBackslashes(plain(line.text), header) }));
}
