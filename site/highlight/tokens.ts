/** A dialect's words, as plain data that a worker can send. */
export interface Lexicon {
  /** The clause keywords of each statement, by each of its spellings. */
  statements: Map<string, Set<string>>;
  constants: Set<string>;
  /** Whether a line that is no statement is C. */
  embedsC: boolean;
}

export type TokenKind = 'statement' | 'clause' | 'string' | 'constant' | 'comment' | 'placeholder' | 'mark';

export interface Token {
  kind: TokenKind;
  from: number;
  to: number;
}

export type Language = 'program' | 'syntax' | 'c' | 'shell';

const C_KEYWORDS = new Set(
  `break case char const continue default do double else enum extern float for goto if int long num return short signed
  sizeof static struct switch typedef union unsigned void while bool
  #include #define #if #ifdef #ifndef #else #endif`.split(/\s+/),
);
const LITERAL_WORDS = new Set(['true', 'false', 'NULL']);
const NO_WORDS: ReadonlySet<string> = new Set();

const SPACE = /[ \t\r]*/y;
const FIRST_WORD = /%%|\(\(|\)\)|[A-Za-z][\w-]*/y;
const WORD = /[A-Za-z_][\w-]*/y;
const C_WORD = /#?[A-Za-z_]\w*/y;
const NUMBER = /\d[\w.]*/y;
const STRING = /"(?:[^"\\\n]|\\[\s\S])*"?|'(?:[^'\\\n]|\\.\w{0,3})'/y;
const COMMENT = /\/\/[^\n]*|\/\*[\s\S]*?(?:\*\/|$)/y;
const PLACEHOLDER = /<[^<>\n]{1,80}>/y;
const SYNTAX_MARK = /[[\]()|]|\.\.\./y;
const CONTINUATION = /\\[ \t\r]*\n/y;
const OUTPUT_TEXT = /(?:[^<\n]|<(?!<(?!<)))+/y;
const REST_OF_LINE = /[^\n]+/y;

/** Finds what to colour. It never fails: what it cannot read stays plain. */
class Scanner {
  readonly tokens: Token[] = [];
  private at = 0;

  constructor(
    private readonly code: string,
    private readonly language: Language,
    private readonly lexicon: Lexicon,
  ) {
    while (this.at < code.length) {
      this.line();
      this.at++;
    }
  }

  private take(pattern: RegExp, kind?: TokenKind): string | undefined {
    pattern.lastIndex = this.at;
    const text = pattern.exec(this.code)?.[0];
    if (text) this.advance(text.length, kind);
    return text;
  }

  private advance(length: number, kind?: TokenKind): void {
    if (kind) this.tokens.push({ kind, from: this.at, to: this.at + length });
    this.at += length;
  }

  private get isAtLineEnd(): boolean {
    return this.at >= this.code.length || this.code[this.at] === '\n';
  }

  private line(): void {
    this.take(SPACE);
    const first = this.language === 'program' ? this.code[this.at] : '';
    if (first === '@') this.outputLine();
    else if (first === '!') {
      this.advance(1, 'mark');
      this.take(REST_OF_LINE, 'string');
    } else this.statement(false);
  }

  private outputLine(): void {
    this.advance(1, 'mark');
    while (!this.isAtLineEnd) {
      if (this.take(OUTPUT_TEXT, 'string')) continue;
      this.advance(2, 'mark');
      this.take(SPACE);
      this.statement(true);
      if (!this.isAtLineEnd) this.advance(2, 'mark');
    }
  }

  private statement(isInline: boolean): void {
    FIRST_WORD.lastIndex = this.at;
    const name = FIRST_WORD.exec(this.code)?.[0] ?? '';
    const clauses = this.language === 'c' ? undefined : this.lexicon.statements.get(name);
    if (clauses) this.advance(name.length, 'statement');
    const isC = !clauses && (this.language === 'c' || this.lexicon.embedsC);
    while (!this.isAtLineEnd && !(isInline && this.code.startsWith('>>', this.at))) {
      if (this.code[this.at] === ' ' || !this.operand(isC ? C_KEYWORDS : (clauses ?? NO_WORDS), isC)) this.at++;
    }
  }

  private operand(keywords: ReadonlySet<string>, isC: boolean): boolean {
    const from = this.at;
    const word = this.take(isC ? C_WORD : WORD);
    if (word) {
      const isConstant = LITERAL_WORDS.has(word) || this.lexicon.constants.has(word);
      if (keywords.has(word)) this.tokens.push({ kind: 'clause', from, to: this.at });
      else if (isConstant) this.tokens.push({ kind: 'constant', from, to: this.at });
      return true;
    }
    if (this.language === 'syntax' && (this.take(PLACEHOLDER, 'placeholder') || this.take(SYNTAX_MARK, 'mark'))) {
      return true;
    }
    return Boolean(
      this.take(STRING, 'string') ??
        this.take(NUMBER, 'constant') ??
        this.take(COMMENT, 'comment') ??
        this.take(CONTINUATION, 'mark'),
    );
  }
}

const SHELL_TOKEN = /(?<=^|\s)(#.*)|("(?:[^"\\\n]|\\.)*"?|'[^'\n]*')|(?<=\s)(--?[A-Za-z][\w-]*)|^([\w./$][^\s=]*)/gm;
const SHELL_KINDS: TokenKind[] = ['comment', 'string', 'clause', 'statement'];

function shellTokens(code: string): Token[] {
  return Array.from(code.matchAll(SHELL_TOKEN), ({ 0: text, index, ...groups }) => ({
    kind: SHELL_KINDS.find((_, group) => groups[group + 1] !== undefined) ?? 'mark',
    from: index,
    to: index + text.length,
  }));
}

/** In order, and without overlaps. */
export function tokenize(code: string, language: Language, lexicon: Lexicon): Token[] {
  return language === 'shell' ? shellTokens(code) : new Scanner(code, language, lexicon).tokens;
}
