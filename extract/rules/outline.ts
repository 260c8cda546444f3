import type { Code, Root } from 'mdast';
import type { Block } from '../model.ts';
import { textOf, walk } from '../tree.ts';

export interface Prose {
  text: string;
  line: number;
}

/** A code block among the words around it. */
export interface Setting {
  node: Code;
  /** The heading of its section, in capitals. */
  section: string;
  /** Goes up at each heading of any depth. */
  part: number;
  /** The paragraph just before it, or else the heading just before it. */
  lead?: Prose;
  /** The paragraph just after it. It is the same object as the next block's `lead` if it is all that parts them. */
  trail?: Prose;
}

export interface Passage extends Setting {
  block: Block;
}

export interface Outline {
  settings: Setting[];
  /** The first paragraph of each section, and of the page's title under "". */
  openings: Map<string, string>;
  title?: string;
}

const MAN_SECTION = /^(?:NAME|PURPOSE|SYNTAX|SYNOPSIS|DESCRIPTION|EXAMPLES?|SEE ALSO)$/;

export function outline(tree: Root): Outline {
  const result: Outline = { settings: [], openings: new Map() };
  let section = '';
  let part = 0;
  let lead: Prose | undefined;
  let justBefore: Setting | undefined;
  for (const node of walk(tree)) {
    const line = node.position?.start.line ?? 1;
    if (node.type === 'heading') {
      lead = { text: textOf(node).trim(), line };
      const name = lead.text.toUpperCase().replace(/:$/, '');
      if (node.depth === 2 || MAN_SECTION.test(name)) section = name;
      else if (node.depth === 1) result.title ??= lead.text;
      part++;
      justBefore = undefined;
    } else if (node.type === 'paragraph') {
      lead = { text: textOf(node, true), line };
      if (!result.openings.has(section)) result.openings.set(section, textOf(node).replace(/\s+/g, ' ').trim());
      if (justBefore) justBefore.trail = lead;
      justBefore = undefined;
    } else if (node.type === 'code') {
      justBefore = { node, section, part, lead };
      result.settings.push(justBefore);
      lead = undefined;
    }
  }
  return result;
}

/** A sentence longer than this is read only so far, which keeps every pattern that is run over prose linear. */
const LONGEST_SENTENCE = 600;

/** The sentences of a paragraph, each on one line. A full stop within quotes ends none. */
export function sentences({ text, line }: Prose): Prose[] {
  const found: Prose[] = [];
  let start = 0;
  let currentLine = line;
  const add = (end: number): void => {
    const source = text.slice(start, end);
    const skipped = source.slice(0, source.length - source.trimStart().length);
    const words = source.trim().slice(0, LONGEST_SENTENCE).replaceAll('\n', ' ');
    if (words !== '') found.push({ text: words, line: currentLine + skipped.split('\n').length - 1 });
    currentLine += source.split('\n').length - 1;
    start = end;
  };
  for (const match of text.matchAll(/"[^"]{0,200}"|(?<!\b[ie]\.[eg]|\betc|\.)[.?!](?=\s+[A-Z"<])/g)) {
    if (match[0].length === 1) add(match.index + 1);
  }
  add(text.length);
  return found;
}

/** The sentence that leads into a block. */
export function leadingSentence({ lead }: Setting): string {
  return lead ? (sentences(lead).at(-1)?.text ?? '') : '';
}
