import { diffArrays } from 'diff';
import type { PageFormat } from '../../extract/model.ts';
import { type Notation, notationOf } from './notation.ts';

/** Where a line of a block stands in the page's source, without the white space around it. */
interface Span {
  from: number;
  to: number;
}

/** Text to put in the place of a span of the source. */
export interface SourceEdit extends Span {
  text: string;
}

/** A blank line has no span. Undefined if some line is not there. */
function locate(source: string, start: number, lines: string[], notation: Notation): (Span | undefined)[] | undefined {
  const spans: (Span | undefined)[] = [];
  let at = start;
  for (const line of lines) {
    const words = line.match(/[^ \t]+/g)?.map((word) => Array.from(word, notation.patternOf).join(''));
    const pattern = words && new RegExp(words.join('[ \\t]+'), 'g');
    if (pattern) pattern.lastIndex = at;
    const found = pattern?.exec(source);
    if (found === null) return undefined;
    if (found) at = found.index + found[0].length;
    spans.push(found && { from: found.index, to: at });
  }
  return spans;
}

const indentOf = (line: string): string => /^[ \t]*/.exec(line)?.[0] ?? '';

const lineStart = (source: string, at: number): number => source.lastIndexOf('\n', at - 1) + 1;

function offsetOfLine(source: string, line: number): number {
  let at = 0;
  for (let count = 1; count < line; count++) at = source.indexOf('\n', at) + 1;
  return at;
}

/**
 * The edits that turn `before`, which starts on `line` of a page's source, into `after`. They keep the source's
 * indentation, escapes and line ends. Undefined where the source does not hold `before` line by line.
 */
export function editsOf(
  source: string,
  format: PageFormat,
  { line, before, after }: { line: number; before: string; after: string },
): SourceEdit[] | undefined {
  const notation = notationOf(format);
  const lines = before.split('\n');
  const spans = locate(source, offsetOfLine(source, line), lines, notation);
  const first = spans?.findIndex(Boolean) ?? -1;
  const firstSpan = spans?.[first];
  if (!spans || !firstSpan) return undefined;

  const lead = source.slice(lineStart(source, firstSpan.from), firstSpan.from);
  const margin = lead.trim() === '' ? lead.slice(0, Math.max(0, lead.length - indentOf(lines[first]).length)) : '';
  const newline = source.includes('\r\n') ? '\r\n' : '\n';
  const like = source.slice(firstSpan.from, spans.findLast(Boolean)?.to);
  const written = (added: string[]): string =>
    added.map((text) => text && margin + notation.encode(text, like)).join(newline);

  return hunksOf(lines, after.split('\n')).flatMap(({ start, end, added }): SourceEdit | [] => {
    const removed = spans.slice(start, end).filter((span) => span !== undefined);
    if (removed.length > 0) {
      const span = { from: removed[0].from, to: removed[removed.length - 1].to };
      const wide = widened(source, span, lines[start], lines[end - 1]);
      return replacement(source, wide, added.length > 0 ? written(added) : undefined);
    }
    if (added.length === 0) return [];
    const previous = spans.slice(0, start).findLast(Boolean);
    const at = previous?.to ?? lineStart(source, firstSpan.from);
    return { from: at, to: at, text: previous ? newline + written(added) : written(added) + newline };
  });
}

/** The lines from `start` up to `end` give way to `added`. */
interface Hunk {
  start: number;
  end: number;
  added: string[];
}

function hunksOf(before: string[], after: string[]): Hunk[] {
  const hunks: Hunk[] = [];
  let at = 0;
  for (const { added, removed, value } of diffArrays(before, after)) {
    const last = hunks.at(-1);
    if (added && last?.end === at) last.added.push(...value);
    else if (added) hunks.push({ start: at, end: at, added: value });
    else if (removed) hunks.push({ start: at, end: at + value.length, added: [] });
    if (!added) at += value.length;
  }
  return hunks;
}

/** A span with the white space that its first line starts with and its last ends with, where the source has that too. */
function widened(source: string, { from, to }: Span, firstLine: string, lastLine: string): Span {
  const [before, after] = [indentOf(firstLine), lastLine.slice(lastLine.trimEnd().length)];
  return {
    from: source.endsWith(before, from) ? from - before.length : from,
    to: source.startsWith(after, to) ? to + after.length : to,
  };
}

/** A span within prose keeps the words around it. Lines of its own are written anew, or with no `text` removed. */
function replacement(source: string, span: Span, text: string | undefined): SourceEdit {
  const from = lineStart(source, span.from);
  const isInProse = source.slice(from, span.from).trim() !== '';
  if (isInProse) return { ...span, text: text ?? '' };
  if (text !== undefined) return { from, to: span.to, text };
  const lineEnd = /^[ \t]*\r?\n/.exec(source.slice(span.to, span.to + 200))?.[0] ?? '';
  return { from, to: span.to + lineEnd.length, text: '' };
}

/** Undefined if two of the edits overlap. */
export function applyEdits(source: string, edits: readonly SourceEdit[]): string | undefined {
  const distinct = new Map(edits.map((edit) => [JSON.stringify(edit), edit]));
  let edited = '';
  let at = 0;
  for (const { from, to, text } of [...distinct.values()].sort((a, b) => a.from - b.from)) {
    if (from < at) return undefined;
    edited += source.slice(at, from) + text;
    at = to;
  }
  return edited + source.slice(at);
}
