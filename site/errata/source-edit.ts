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

function startOfLine(source: string, line: number): number {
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
  const spans = locate(source, startOfLine(source, line), lines, notation);
  const first = spans?.findIndex(Boolean) ?? -1;
  const firstSpan = spans?.[first];
  if (!spans || !firstSpan) return undefined;

  const lineStart = (at: number): number => source.lastIndexOf('\n', at - 1) + 1;
  const lead = source.slice(lineStart(firstSpan.from), firstSpan.from);
  const margin = lead.trim() === '' ? lead.slice(0, Math.max(0, lead.length - indentOf(lines[first]).length)) : '';
  const newline = source.includes('\r\n') ? '\r\n' : '\n';
  const like = source.slice(firstSpan.from, spans.findLast(Boolean)?.to);
  const written = (added: string[]): string =>
    added.map((text) => text && margin + notation.encode(text, like)).join(newline);

  const edits: SourceEdit[] = [];
  const changes = diffArrays(lines, after.split('\n'));
  let index = 0;
  for (const [position, change] of changes.entries()) {
    if (change.added && changes[position - 1]?.removed) continue;
    const end = change.added ? index : index + change.value.length;
    const removed = change.removed ? spans.slice(index, end).filter((span) => span !== undefined) : [];
    const replacement = change.added ? change : changes[position + 1];
    const added = (change.added || change.removed) && replacement?.added ? replacement.value : [];
    const previous = spans.slice(0, index).findLast(Boolean);
    const indent = indentOf(lines[index] ?? '');
    index = end;
    if (removed.length > 0) {
      const span = { from: removed[0].from, to: removed[removed.length - 1].to };
      const from = lineStart(span.from);
      const standsAlone = source.slice(from, span.from).trim() === '';
      const rest = /^[ \t]*\r?\n/.exec(source.slice(span.to, span.to + 200))?.[0];
      if (!standsAlone) edits.push({ ...span, text: written(added).replace(new RegExp(`^${indent}`), '') });
      else if (added.length === 0 && rest) edits.push({ from, to: span.to + rest.length, text: '' });
      else edits.push({ from, to: span.to, text: written(added) });
    } else if (added.length > 0) {
      const at = previous?.to ?? lineStart(firstSpan.from);
      edits.push({ from: at, to: at, text: previous ? newline + written(added) : written(added) + newline });
    }
  }
  return edits;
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
