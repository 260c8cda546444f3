import type { Code, Root } from 'mdast';
import type { Block } from '../model.ts';
import { textOf, walk } from '../tree.ts';
import { type Prose, sentences } from './sentences.ts';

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

/** Whether a heading, however deep, names one of a man page's usual sections. */
export const isManSection = (heading: string): boolean =>
  /^(?:name|purpose|syntax|synopsis|description|examples?|see also):?$/i.test(heading);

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
      if (node.depth === 2 || isManSection(name)) section = name;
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

/** The sentence that leads into a block. */
export function leadingSentence({ lead }: Setting): string {
  return lead ? (sentences(lead).at(-1)?.text ?? '') : '';
}
