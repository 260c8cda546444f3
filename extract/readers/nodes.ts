import type { Code, Heading, Paragraph } from 'mdast';
import type { Position } from 'unist';

export interface ReaderWarning {
  line?: number;
  message: string;
}

declare module 'mdast' {
  interface RootData {
    /** The title line, banner and footer: what names the product and its version. */
    header?: string;
    warnings?: ReaderWarning[];
  }
  interface CodeData {
    /** The page's line that holds the first line of `value`. */
    valueLine?: number;
  }
}

export function lineSpan(first: number, last: number = first): Position {
  return { start: { line: first, column: 1 }, end: { line: last, column: 1 } };
}

export function heading(depth: Heading['depth'], value: string, line: number): Heading {
  return { type: 'heading', depth, children: [{ type: 'text', value }], position: lineSpan(line) };
}

export function paragraph(value: string, first: number, last: number = first): Paragraph {
  return { type: 'paragraph', children: [{ type: 'text', value }], position: lineSpan(first, last) };
}

export function codeBlock(lines: string[], first: number): Code {
  const position = lineSpan(first, first + Math.max(lines.length - 1, 0));
  return { type: 'code', value: lines.join('\n'), position, data: { valueLine: first } };
}

export const isBlank = (line: string): boolean => line.trim() === '';

export const indentOf = (line: string): number => line.length - line.trimStart().length;

export function dedent(lines: string[]): string[] {
  const common = lines.reduce((least, line) => (isBlank(line) ? least : Math.min(least, indentOf(line))), Infinity);
  return lines.map((line) => line.slice(Math.min(common, line.length)));
}
