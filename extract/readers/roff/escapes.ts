import { namedCharacter } from './characters.ts';

export type Font = 'roman' | 'bold' | 'italic' | 'code';

export interface Span {
  font: Font;
  text: string;
}

/** An escape's name, in any of its three forms: `x`, `(xx` or `[name]`. */
export const NAME = String.raw`\(..|\[[^\]]{0,80}\]|.`;

export const bareName = (name: string): string => name.replace(/^\((?=..)|^\[(?=.*\]$)|(?<=^\[.*)\]$/g, '');

const ESCAPE = new RegExp(
  [
    String.raw`\\(?:(?<character>\(..|\[[^\]]{0,80}\])`,
    `(?<named>[fFgkmMOVY])(?<name>${NAME})`,
    String.raw`s[+-]?(?:\([+-]?\d\d|\[[^\]]{0,20}\]|'[^']{0,20}'|(?<=s)[1-3]\d|\d)`,
    String.raw`(?<quoting>[AbBCDhHlLNoRSvxXZ])(?<quote>.)(?<argument>(?:\\\(..|\\[^(]|[^\\]){0,200}?)\k<quote>`,
    '(?<single>.?))',
  ].join('|'),
  'gsu',
);

const SINGLE: Record<string, string> = {
  e: '\\',
  E: '\\',
  ' ': ' ',
  '~': ' ',
  '0': ' ',
  t: '\t',
  "'": '´',
  ...Object.fromEntries([...'&)|^%:,/!?{}acdpruz'].map((name) => [name, ''])),
};

const FONTS: Record<string, Font> = { B: 'bold', '3': 'bold', '4': 'bold', I: 'italic', '2': 'italic', C: 'code' };

/** Turns escapes into characters and fonts. The font lasts from one line to the next, as in roff. */
export class EscapeReader {
  font: Font = 'roman';
  private previousFont: Font = 'roman';
  private readonly translations = new Map<string, string>();

  constructor(private readonly warn: (message: string) => void) {}

  setFont(name: string): void {
    const font = name === 'P' || name === '' ? this.previousFont : (FONTS[name[0]] ?? 'roman');
    this.previousFont = this.font;
    this.font = font;
  }

  /** `.tr abcd` prints a as b, and c as d. */
  translate(pairs: string): void {
    const characters = pairs.match(/\\\(..|\\\[[^\]]{0,80}\]|\\?./gu) ?? [];
    for (let index = 0; index < characters.length; index += 2) {
      const [from, to] = [characters[index], characters[index + 1] ?? ' '].map((source) => this.untranslated(source));
      this.translations.set(from, to);
    }
  }

  spans(source: string): Span[] {
    const spans = this.read(source);
    if (this.translations.size === 0) return spans;
    return spans.map(({ font, text }) => ({ font, text: text.replace(/./gu, (c) => this.translations.get(c) ?? c) }));
  }

  plain(source: string): string {
    return joinSpans(this.spans(source));
  }

  private untranslated(source: string): string {
    return joinSpans(this.read(source));
  }

  private read(source: string): Span[] {
    let span: Span = { font: this.font, text: '' };
    const spans = [span];
    let position = 0;
    for (const match of source.includes('\\') ? source.matchAll(ESCAPE) : []) {
      const groups = match.groups ?? {};
      span.text += source.slice(position, match.index) + this.printed(groups);
      position = match.index + match[0].length;
      if (groups.named !== 'f') continue;
      this.setFont(bareName(groups.name));
      span = { font: this.font, text: '' };
      spans.push(span);
    }
    span.text += source.slice(position);
    return spans.filter(({ text }) => text !== '');
  }

  private printed({ character, quoting, argument, single }: Record<string, string | undefined>): string {
    if (single !== undefined) return SINGLE[single] ?? single;
    if (character !== undefined) return this.character(bareName(character));
    if (argument === undefined) return '';
    if (quoting === 'C') return this.character(argument);
    if (quoting === 'N') return this.character(`char${argument}`);
    if (quoting === 'o') return argument.slice(-1);
    const movesRight = quoting === 'h' && /^\+?0*[1-9]\d*(\.\d*)?[nmi]?$/.test(argument);
    return movesRight ? ' ' : '';
  }

  private character(name: string): string {
    const character = namedCharacter(name);
    if (character === undefined) this.warn(`the character \\[${name}] is not known, and was left out`);
    return character ?? '';
  }
}

export const joinSpans = (spans: Span[]): string => spans.map(({ text }) => text).join('');
