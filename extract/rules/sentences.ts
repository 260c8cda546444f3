export interface Prose {
  text: string;
  line: number;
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
