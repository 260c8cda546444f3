import type { Root } from 'mdast';
import { isBlank, type ReaderWarning } from '../nodes.ts';
import { TreeBuilder } from './builder.ts';
import { EscapeReader, joinSpans } from './escapes.ts';
import type { Sink } from './interpreter.ts';
import { macroNamed } from './macros.ts';
import type { TableReader } from './table.ts';

/** How `fairway man` keeps a Markdown fence's language and file name: in a comment before the block. */
export const FENCE_COMMENT = 'fence:';

const MOST_WARNINGS = 20;

/** The state of a page that is being set with the man(7) macros. */
export class ManPage implements Sink {
  line = 1;
  header = '';
  isMdoc = false;
  readonly builder = new TreeBuilder();
  readonly escapes = new EscapeReader((message) => this.warn(message));
  table?: TableReader;
  /** The address of an open `.UR` or `.MT`. */
  address = '';
  /** Set by a macro whose argument is the next line of text. */
  nextLine: { font?: string; heading?: 2 | 3; isTag?: boolean } = {};
  private isGlued = false;
  private readonly warnings = new Map<string, ReaderWarning>();

  text(source: string): void {
    if (this.table) this.table.addLine(source);
    else if (this.builder.isFilling && isBlank(source)) this.builder.space(this.line);
    else this.addText(source);
  }

  call(name: string, args: string[]): void {
    const macro = macroNamed(name);
    if (macro) macro(this, args);
    else if (this.isMdoc) this.text(args.filter((word) => !/^[A-Z][a-z]$/.test(word)).join(' '));
    else this.warn(`the request or macro .${name} is not supported, and its line was left out`);
  }

  comment(text: string): void {
    if (!text.startsWith(FENCE_COMMENT)) return;
    const [lang, ...meta] = text.slice(FENCE_COMMENT.length).trim().split(' ');
    this.builder.flush();
    this.builder.fence = { lang, meta: meta.join(' ') || undefined };
  }

  warn(message: string): void {
    if (this.warnings.has(message) || this.warnings.size >= MOST_WARNINGS) return;
    this.warnings.set(message, { line: this.line, message });
  }

  endTable(): void {
    const table = this.table?.finish(this.line);
    if (table?.children.length) this.builder.addBlock(table);
    this.table = undefined;
  }

  finish(): Root {
    this.endTable();
    return { ...this.builder.finish(), data: { header: this.header, warnings: [...this.warnings.values()] } };
  }

  private addText(source: string): void {
    const { builder, nextLine, isGlued } = this;
    const spans = this.escapes.spans(nextLine.font ? `\\f${nextLine.font}${source}\\fR` : source);
    this.isGlued = /(?<!\\)\\c(?:\\f[A-Z])?\s*$/.test(source);
    this.nextLine = this.isGlued ? { isTag: nextLine.isTag } : {};
    const text = joinSpans(spans);
    if (nextLine.heading) {
      builder.addHeading(nextLine.heading, text, this.line);
    } else if (builder.isFilling && !builder.isInParagraph && text.trim() === '•') {
      if (!nextLine.isTag) builder.startItem(this.line);
    } else {
      builder.addLine(spans, this.line, isGlued);
      if (nextLine.isTag && !this.isGlued && builder.isFilling) builder.flush();
    }
  }
}
