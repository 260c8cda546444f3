import { isCommand } from '../../rules/line-shapes.ts';
import type { Line } from './lines.ts';
import { isCodeLike, isProse, leadsToOutput } from './looks.ts';

/**
 * Some savers put a block's first line straight after the prose, with no space between. They also put the words
 * that follow a one-line block before it: "The output is Next, do this:Hello". This cuts such lines apart, and puts the
 * pieces back in order.
 */
export function unglue(lines: Line[]): Line[] {
  if (lines.filter(({ text }) => codeSeam(text) !== undefined).length < 2) return lines;
  const pieces: Line[] = [];
  for (const line of lines) {
    const previous = pieces.at(-1);
    for (const piece of cut(line, previous?.role === 'prose' && promisesLine(previous.text))) pieces.push(piece);
  }
  return pieces;
}

/** An address, or a new sentence, with no space before it. */
const GLUED_TEXT = /(?<=[a-z:])https?:\/\/|(?<=[a-z)"][:.]| URL)[A-Z<\d]/g;

const promisesLine = (text: string): boolean => leadsToOutput(text) || text.trimEnd().endsWith(' URL');

function cut(line: Line, isBlockOwed: boolean): Line[] {
  const { text, number } = line;
  const prose = (words: string): Line => ({ text: words.trim(), number, role: 'prose' });
  const code = codeSeam(text);
  if (code !== undefined) return [prose(text.slice(0, code)), { text: text.slice(code), number }];
  const seam = [...withQuotesFilled(text).matchAll(GLUED_TEXT)].at(-1)?.index;
  if (seam === undefined || !isProse(text.slice(0, seam))) return [line];
  const words = text.slice(0, seam);
  const block: Line = { text: text.slice(seam), number, role: 'block' };
  if (isBlockOwed) return [block, prose(words)];
  const breaks = [...words.slice(0, 200).matchAll(/(?<= URL) | (?=[A-Z][a-z]* [a-z])/g)].map(({ index }) => index);
  const leadEnd = breaks.find((index) => promisesLine(words.slice(0, index)));
  if (leadEnd !== undefined) return [prose(words.slice(0, leadEnd)), block, prose(words.slice(leadEnd))];
  return promisesLine(words) ? [prose(words), block] : [line];
}

/** Of the same length, with nothing in its quotes that could be taken for a seam. */
const withQuotesFilled = (text: string): string =>
  text.replace(/"[^"]*"/g, (quote) => `"${'_'.repeat(quote.length - 2)}"`);

/** Where code starts on a line of prose. */
function codeSeam(text: string): number | undefined {
  const start = Math.max(text.length - 200, 0);
  const seams = withQuotesFilled(text)
    .slice(start)
    .matchAll(/(?<=[a-z)"][:.])(?:(?=[a-z]{2,}[- ]|[/%(]{2}|[@#])| (?=\(\( ))/g);
  return [...seams]
    .map((match) => start + match.index + match[0].length)
    .find((seam) => {
      const rest = text.slice(seam);
      const isAddress = /https?:$/.test(text.slice(seam - 6, seam));
      return !isAddress && isCodeLike(rest) && !isCommand(rest) && isProse(text.slice(0, seam));
    });
}
