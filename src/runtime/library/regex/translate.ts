import type { RegexOptions } from '../../host/compute.ts';
import { decodeUtf8 } from '../../values/latin1.ts';
import { type CharacterClass, ESCAPED_CLASSES, POSIX_CLASSES, WORD } from './classes.ts';

/** A PCRE2 pattern as a JavaScript one. */
export interface Translation {
  /** For targets that are all ASCII, and for any. */
  sources: CharacterClass;
  flags: string;
  isUtf: boolean;
  /** False where the engines may differ in a corner, or where only PCRE2's limits would end a runaway search. */
  isExact: boolean;
}

class Untranslatable extends Error {}

const CONTROLS: Record<string, number> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };
const LINE_START = '(?:^|(?<=\\n)(?!$))';
const LINE_END = '(?![^\\n])';
const ANCHORS: Record<string, string> = { A: '^', z: '$', Z: '(?=\\n?$)' };
const QUANTIFIER = /(?:[*+?]|\{\d{1,4}(?:,\d{0,4})?\})\??/y;
const GROUP_START = /\((?:\?(?:[:=!]|<[=!]|P?<[A-Za-z_]\w*>)|(?![?*]))/y;
/** Such a pattern matches from the first place or from none. To try every place would take quadratic time. */
const LEADING_WILDCARD = /^(?:\.\*|\(\.\*\??\))/;
const MOST_NESTING = 100;

/** What a part of the pattern holds, which decides whether it is safe to repeat. */
interface Part {
  source: string;
  hasChoice: boolean;
  hasCapture: boolean;
  mayBeEmpty: boolean;
}

function simple(source: string, mayBeEmpty = false): Part {
  return { source, hasChoice: false, hasCapture: false, mayBeEmpty };
}

function literal(code: number): string {
  return `\\u{${code.toString(16)}}`;
}

/** Reads the part of PCRE2's syntax that JavaScript can express. Anything else, valid or not, is untranslatable. */
class Translator {
  isExact = true;
  private at = 0;

  constructor(
    private readonly pattern: string,
    private readonly options: RegexOptions,
    private readonly spelling: keyof CharacterClass,
  ) {}

  whole(): string {
    const { source } = this.alternatives(0);
    if (this.at < this.pattern.length) throw new Untranslatable();
    return source;
  }

  private take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at;
    const found = token.exec(this.pattern);
    if (found) this.at = token.lastIndex;
    return found;
  }

  private expect(token: RegExp): RegExpExecArray {
    const found = this.take(token);
    if (!found) throw new Untranslatable();
    return found;
  }

  private alternatives(depth: number): Part {
    if (depth > MOST_NESTING) throw new Untranslatable();
    const branches = [this.sequence(depth)];
    while (this.take(/\|/y)) branches.push(this.sequence(depth));
    return {
      source: branches.map(({ source }) => source).join('|'),
      hasChoice: branches.length > 1 || branches[0].hasChoice,
      hasCapture: branches.some(({ hasCapture }) => hasCapture),
      mayBeEmpty: branches.some(({ mayBeEmpty }) => mayBeEmpty),
    };
  }

  private sequence(depth: number): Part {
    const all = simple('', true);
    while (!this.take(/$|(?=[|)])/y)) {
      const part = this.term(depth);
      all.source += part.source;
      all.hasChoice ||= part.hasChoice;
      all.hasCapture ||= part.hasCapture;
      all.mayBeEmpty &&= part.mayBeEmpty;
    }
    return all;
  }

  private term(depth: number): Part {
    const assertion = this.assertion();
    if (assertion !== undefined) return simple(assertion, true);
    const opening = this.take(GROUP_START)?.[0];
    if (opening === undefined) return this.repeated(simple(this.atom()));
    const inside = this.alternatives(depth + 1);
    this.expect(/\)/y);
    // PCRE2 reads a look-behind forwards, and wants it to have one length.
    if (/^\(\?<[=!]/.test(opening) && (inside.hasChoice || inside.hasCapture)) this.isExact = false;
    if (/[=!]$/.test(opening)) return { ...inside, source: `${opening}${inside.source})`, mayBeEmpty: true };
    const captures = opening !== '(?:';
    const group = this.repeated({ ...inside, source: `${captures ? '(' : opening}${inside.source})` });
    return { ...group, hasCapture: group.hasCapture || captures };
  }

  private repeated(part: Part): Part {
    const quantifier = this.take(QUANTIFIER)?.[0];
    if (quantifier === undefined) return part;
    // JavaScript forgets inner captures at each pass, refuses an empty pass, and never gives up backtracking.
    if (part.mayBeEmpty || (quantifier !== '?' && (part.hasCapture || part.hasChoice))) this.isExact = false;
    return {
      source: part.source + quantifier,
      hasCapture: part.hasCapture,
      hasChoice: part.hasChoice || !/^\{\d+\}/.test(quantifier),
      mayBeEmpty: part.mayBeEmpty || /^(?:[*?]|\{0+\b)/.test(quantifier),
    };
  }

  private assertion(): string | undefined {
    const written = this.take(/[$^]|\\[AzZbB]/y)?.[0];
    if (written === undefined) return undefined;
    if (written.length === 1) return written === '^' ? LINE_START : LINE_END;
    if (written[1] in ANCHORS) return ANCHORS[written[1]];
    if (this.spelling === 'ascii') return written;
    const word = `[${WORD.unicode}]`;
    const [afterWord, afterOther] = written === '\\b' ? ['!', '='] : ['=', '!'];
    return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
  }

  private atom(): string {
    if (this.take(/\./y)) return '[^]';
    if (this.take(/\[(?![:.=])/y)) return this.brackets();
    const opposite = this.take(/\\([DSWHV])/y);
    if (opposite) return `[^${ESCAPED_CLASSES.get(opposite[1].toLowerCase())?.[this.spelling]}]`;
    const reference = this.take(/\\[1-9](?!\d)/y);
    if (reference) {
      // One to a group that took no part matches in JavaScript, and fails in PCRE2.
      this.isExact = false;
      return reference[0];
    }
    const named = this.namedClass();
    if (named !== undefined) return `[${named}]`;
    if (this.take(/[*+?([]|\{[\d\s,]/y)) throw new Untranslatable();
    return literal(this.character());
  }

  private brackets(): string {
    let source = this.take(/\^/y) ? '[^' : '[';
    do {
      const posix = this.take(/\[:(\w+):\]/y);
      const named = posix ? this.posixClass(posix[1]) : this.namedClass();
      if (named !== undefined) {
        if (this.take(/-(?!\])/y)) throw new Untranslatable();
        source += named;
      } else {
        if (this.take(/\[[:.=]/y)) throw new Untranslatable();
        source += literal(this.character());
        if (this.take(/-(?!\])/y)) source += `-${literal(this.rangeEnd())}`;
      }
    } while (!this.take(/\]/y));
    return `${source}]`;
  }

  private rangeEnd(): number {
    if (this.take(/\[[:.=]/y)) throw new Untranslatable();
    return this.character();
  }

  private posixClass(name: string): string {
    const found = POSIX_CLASSES.get(name);
    if (!found) throw new Untranslatable();
    if (this.options.ignoresCase && (name === 'upper' || name === 'lower')) this.isExact = false;
    return found[this.spelling];
  }

  private namedClass(): string | undefined {
    const letter = this.take(/\\([dswhv])/y)?.[1];
    if (letter) return ESCAPED_CLASSES.get(letter)?.[this.spelling];
    const category = this.take(/\\[pP]\{[CLMNPSZ][a-z]?\}/y)?.[0];
    // JavaScript folds the case of a category, and PCRE2 does not.
    if (category && this.options.ignoresCase) this.isExact = false;
    return category;
  }

  private character(): number {
    const hex = this.take(/\\x(?:([\da-fA-F]{2})|\{([\da-fA-F]{1,6})\})/y);
    if (hex) {
      const code = Number.parseInt(hex[1] ?? hex[2], 16);
      if (code > (this.options.isUtf ? 0xd7ff : 0xff)) throw new Untranslatable();
      return code;
    }
    const control = this.take(/\\([aefnrt])/y);
    if (control) return CONTROLS[control[1]];
    const [, escaped, plain] = this.expect(/\\([^A-Za-z0-9])|([^\\])/uy);
    return (escaped ?? plain).codePointAt(0) as number;
  }
}

/** Nothing if the pattern is not valid, or needs what only PCRE2 has. */
export function translate(pattern: string, options: RegexOptions): Translation | undefined {
  if (pattern.startsWith('(?i)')) return translate(pattern.slice(4), { ...options, ignoresCase: true });
  const text = options.isUtf ? decodeUtf8(pattern) : pattern;
  if (text.includes('\ufffd')) return undefined;
  try {
    const translator = new Translator(text, options, 'ascii');
    const sources = { ascii: translator.whole(), unicode: new Translator(text, options, 'unicode').whole() };
    const triesOnce = translator.isExact && LEADING_WILDCARD.test(text) && !text.includes('|');
    const flags = `${triesOnce ? 'y' : 'g'}${options.ignoresCase ? 'i' : ''}u`;
    // This finds what is left: a range or a count out of order, an unknown category, a reference to no group.
    new RegExp(sources.ascii, flags);
    return { sources, flags, isUtf: options.isUtf, isExact: translator.isExact };
  } catch (thrown) {
    if (thrown instanceof Untranslatable || thrown instanceof SyntaxError) return undefined;
    throw thrown;
  }
}
