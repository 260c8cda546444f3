import type { PageFormat } from '../../extract/model.ts';
import { literally } from '../../src/suite/literally.ts';

/** How a format writes text in its source. */
export interface Notation {
  /** A pattern for one character. */
  patternOf(character: string): string;
  /** `like` is the source that it replaces, whose habits it follows. */
  encode(text: string, like: string): string;
}

const PLAIN: Notation = { patternOf: literally, encode: (text) => text };

const ROFF_SPELLINGS: Record<string, string> = {
  '\\': String.raw`|\\\\|\\e|\\\(rs`,
  '-': String.raw`|\\-`,
  "'": String.raw`|\\\(aq`,
  '"': String.raw`|\\\(dq`,
};

const ROFF: Notation = {
  patternOf: (character) =>
    String.raw`(?:\\f[BIRP]|\\&)*(?:\\\[char${character.charCodeAt(0)}\]${ROFF_SPELLINGS[character] ?? ''}|${literally(character)})`,
  encode(text, like) {
    const escaped = text
      .replaceAll('\\', like.includes('\\\\') && !like.includes('\\e') ? '\\\\' : '\\e')
      .replace(/^[.']/, '\\&$&');
    return like.includes('\\-') ? escaped.replaceAll('-', '\\-') : escaped;
  },
};

const HTML_ENTITIES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' };

const HTML: Notation = {
  patternOf: (character) =>
    `(?:${HTML_ENTITIES[character] ?? `&#${character.charCodeAt(0)};`}|${literally(character)})`,
  encode: (text) => text.replace(/[<>&]/g, (character) => HTML_ENTITIES[character]),
};

/** Any other format writes code as it is. */
const NOTATIONS: Partial<Record<PageFormat, Notation>> = { roff: ROFF, html: HTML };

export const notationOf = (format: PageFormat): Notation => NOTATIONS[format] ?? PLAIN;
