import { isBlank } from '../nodes.ts';

export interface Line {
  text: string;
  /** In the file, from 1. */
  number: number;
  /** Set where a line was cut apart, which settles what each piece is. */
  role?: 'prose' | 'block';
}

export const numberLines = (source: string[]): Line[] => source.map((text, index) => ({ text, number: index + 1 }));

/** Takes off the numbers of a listing in which each line starts with its own. */
export function withoutGutter(source: string[]): string[] {
  const gutters = source.map((line) => /^ {0,8}(\d{1,7})(?:\t| ?[|:] ?| {1,2}|$)/.exec(line));
  const inSequence = gutters.filter((gutter, index) => Number(gutter?.[1]) === Number(gutters[index - 1]?.[1]) + 1);
  if (inSequence.length < 4 || inSequence.length < source.filter((line) => !isBlank(line)).length * 0.8) return source;
  return source.map((line, index) => line.slice(gutters[index]?.[0].length ?? 0));
}

/** Lines that name the product or its version. */
const BANNER = [
  /^Provided by: /,
  /^[a-z]+ \d[\d.]+-\d+$/,
  /^[|\s]*[\w.-]+\(\d\w*\)\s.*\)[|\s]*$/,
  /^(?:\S.{0,60}\s{3}|\$DATE ).*\S\(\d\w*\)$/,
  /^\w+ logo\b/,
  /(?:^|\| changelog )\d+\.\d+\.\d+ released\b/,
];

const NAVIGATION = [
  /^Scroll to navigation$/,
  /^!\[\]\(\)[|\s]*$/,
  /^[|\s]*\$(?:VERSION|DATE)[|\s]+\$(?:VERSION|DATE)[|\s]*$/,
  /^(?:(?:install|tutorials|examples|documentation|license|about|articles|changelog)\b[|\s]*){3,}$/,
];

const EDGE_LINES = 12;

/** Parts a page from the banner, menus and footer that were saved at its top and bottom. */
export function takeBanner(all: Line[]): { header: string; lines: Line[] } {
  const matches = (patterns: RegExp[], { text, number }: Line): boolean =>
    (number <= EDGE_LINES || number > all.length - EDGE_LINES) &&
    text.length < 250 &&
    patterns.some((pattern) => pattern.test(text.trimEnd()));
  const banner = all.filter((line) => matches(BANNER, line));
  // A banner that was a table leaves its last rule on the next line.
  const isRule = ({ text, number }: Line): boolean => text.trim() === '|' && banner.includes(all[number - 2]);
  const isFurniture = (line: Line): boolean => banner.includes(line) || matches(NAVIGATION, line) || isRule(line);
  return {
    header: banner.map(({ text }) => text).join('\n'),
    lines: all.map((line) => (isFurniture(line) ? { ...line, text: '' } : line)),
  };
}
