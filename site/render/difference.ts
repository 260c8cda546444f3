import { type ChangeObject, diffArrays, diffWordsWithSpace } from 'diff';
import { type Content, type Html, html } from '../html.ts';
import { counted } from '../words.ts';

const MOST_LINES = 200;
const LONGEST_LINE = 2000;
const CONTEXT_LINES = 2;
/** Past this many edits the two texts have little in common, and finding that little is slow. */
const MOST_EDITS = 300;

const INVISIBLE = /( +|\t|\n|[\x00-\x1f\x7f\u00a0\u200b\ufeff])/;

/** CSS draws the marks over the white space, so the text stays what it was when copied. */
function visible(text: string): Content {
  return text.split(INVISIBLE).map((part, index) => {
    if (index % 2 === 0) return part;
    if (part[0] === ' ') return html`<span class="ws-space">${part}</span>`;
    if (part === '\t') return html`<span class="ws-tab">${part}</span>`;
    if (part === '\n') return html`<span class="ws-newline"></span>`;
    const code = part.charCodeAt(0).toString(16).toUpperCase();
    return html`<span class="ws-control">${code.padStart(2, '0')}</span>`;
  });
}

function linesOf(text: string): string[] {
  const lines = text.match(/[^\n]*\n|[^\n]+/g) ?? [];
  const kept = lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), '…'] : lines;
  return kept.map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line));
}

const removedLine = (content: Content): Html => html`<del class="line">${content}</del>`;
const addedLine = (content: Content): Html => html`<ins class="line">${content}</ins>`;
const sameLine = (line: string): Html => html`<span class="line">${visible(line)}</span>`;

function changedLines(removed: string[], added: string[]): Content {
  const paired = removed.length === added.length ? removed : [];
  const words = paired.map((line, index) => diffWordsWithSpace(line, added[index], { maxEditLength: MOST_EDITS }));
  const side = (line: string, changes: ChangeObject<string>[] | undefined, other: 'added' | 'removed'): Content =>
    changes
      ?.filter((change) => !change[other])
      .map((change) =>
        change.added || change.removed ? html`<b>${visible(change.value)}</b>` : visible(change.value),
      ) ?? visible(line);
  return [
    removed.map((line, index) => removedLine(side(line, words[index], 'added'))),
    added.map((line, index) => addedLine(side(line, words[index], 'removed'))),
  ];
}

function unchangedLines(lines: string[], isFirst: boolean, isLast: boolean): Content {
  const [head, tail] = [isFirst ? 0 : CONTEXT_LINES, isLast ? 0 : CONTEXT_LINES];
  const hidden = lines.length - head - tail;
  if (hidden < 2 || (isFirst && isLast)) return lines.map(sameLine);
  return [
    lines.slice(0, head).map(sameLine),
    html`<span class="line gap">${counted(hidden, 'line')} the same</span>`,
    lines.slice(lines.length - tail).map(sameLine),
  ];
}

/** Two texts line by line, with white space made visible. `labels` say what each is. */
export function difference(before: string, after: string, labels: [string, string]): Html {
  const changes = diffArrays(linesOf(before), linesOf(after));
  const lines = changes.map((change, index) => {
    const [previous, next] = [changes[index - 1], changes[index + 1]];
    if (change.removed) return changedLines(change.value, next?.added ? next.value : []);
    if (change.added) return !previous?.removed && changedLines([], change.value);
    return unchangedLines(change.value, !previous, !next);
  });
  return html`<div class="difference">
    <p class="legend"><del>${labels[0]}</del> <ins>${labels[1]}</ins></p>
    <pre tabindex="0">${lines}</pre>
  </div>`;
}
