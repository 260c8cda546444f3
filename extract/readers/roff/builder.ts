import type { BlockContent, Code, List, PhrasingContent, Root } from 'mdast';
import { codeBlock, heading, isBlank, lineSpan } from '../nodes.ts';
import { joinSpans, type Span } from './escapes.ts';

/** One `.RS` level: where its blocks go, and the list item that is open in it. */
interface Level {
  blocks: BlockContent[];
  item?: BlockContent[];
}

export interface Fence {
  lang: string;
  meta?: string;
}

/** Builds mdast from filled and unfilled lines. */
export class TreeBuilder {
  isFilling = true;
  /** For the next code block. */
  fence?: Fence;
  private readonly top: BlockContent[] = [];
  private levels: Level[] = [{ blocks: this.top }];
  private prose?: { spans: Span[]; first: number; last: number };
  private code?: { lines: string[]; first: number };

  /** Adds a line. With `isGlued` it goes on from the line before, as after `\c`. */
  addLine(spans: Span[], line: number, isGlued: boolean): void {
    if (this.isFilling) {
      this.prose ??= { spans: [], first: line, last: line };
      if (this.prose.spans.length > 0 && !isGlued) this.prose.spans.push({ font: 'roman', text: '\n' });
      for (const span of spans) this.prose.spans.push(span);
      this.prose.last = line;
    } else {
      this.code ??= { lines: [], first: line };
      this.code.lines.push((isGlued ? (this.code.lines.pop() ?? '') : '') + joinSpans(spans));
    }
  }

  get isInParagraph(): boolean {
    return this.prose !== undefined;
  }

  addBlock(block: BlockContent): void {
    this.flush();
    this.target.push(block);
  }

  addHeading(depth: 2 | 3, text: string, line: number): void {
    this.setFilling(true);
    this.flush();
    this.levels = [{ blocks: this.top }];
    this.top.push(heading(depth, text.trim(), line));
  }

  /** Ends a paragraph. In unfilled text, which is one block however it is spaced, it leaves an empty line. */
  space(line: number): void {
    if (this.isFilling) this.flush();
    else this.addLine([], line, false);
  }

  setFilling(isFilling: boolean): void {
    if (isFilling !== this.isFilling) this.flush();
    this.isFilling = isFilling;
  }

  /** `number` is that of an item in a numbered list. */
  startItem(line: number, number?: number): void {
    this.flush();
    const { level } = this;
    const last = level.blocks.at(-1);
    const nextNumber = last?.type === 'list' && last.ordered ? (last.start ?? 1) + last.children.length : undefined;
    const isContinued = last?.type === 'list' && nextNumber === number;
    const list: List = isContinued
      ? last
      : { type: 'list', ordered: number !== undefined, start: number, children: [], position: lineSpan(line) };
    if (!isContinued) level.blocks.push(list);
    level.item = [];
    list.children.push({ type: 'listItem', children: level.item, position: lineSpan(line) });
  }

  endItem(line: number): void {
    this.space(line);
    if (this.isFilling) this.level.item = undefined;
  }

  indent(): void {
    if (this.isFilling) this.flush();
    this.levels.push({ blocks: this.target });
  }

  outdent(): void {
    if (this.isFilling) this.flush();
    if (this.levels.length > 1) this.levels.pop();
  }

  finish(): Root {
    this.flush();
    return { type: 'root', children: this.top };
  }

  flush(): void {
    const block = this.takeParagraph() ?? this.takeCode();
    if (block) this.target.push(block);
  }

  private get level(): Level {
    return this.levels[this.levels.length - 1];
  }

  private get target(): BlockContent[] {
    return this.level.item ?? this.level.blocks;
  }

  private takeParagraph(): BlockContent | undefined {
    if (!this.prose) return undefined;
    const { spans, first, last } = this.prose;
    this.prose = undefined;
    const text = joinSpans(spans);
    if (isBlank(text)) return undefined;
    const isSubheading = first === last && spans.every(({ font }) => font === 'bold') && /^[A-Z][^a-z]{2,}$/.test(text);
    if (isSubheading && !this.level.item) return heading(3, text.trim(), first);
    return { type: 'paragraph', children: phrasing(spans), position: lineSpan(first, last) };
  }

  private takeCode(): Code | undefined {
    if (!this.code) return undefined;
    const { code, fence } = this;
    this.code = undefined;
    this.fence = undefined;
    return fence || !code.lines.every(isBlank) ? { ...codeBlock(code.lines, code.first), ...fence } : undefined;
  }
}

export function phrasing(spans: Span[]): PhrasingContent[] {
  const merged: Span[] = [];
  for (const span of spans) {
    const last = merged.at(-1);
    if (last?.font === span.font) last.text += span.text;
    else merged.push({ ...span });
  }
  return merged.map(({ font, text: value }) => {
    if (font === 'roman') return { type: 'text', value };
    if (font === 'code') return { type: 'inlineCode', value };
    return { type: font === 'bold' ? 'strong' : 'emphasis', children: [{ type: 'text', value }] };
  });
}
