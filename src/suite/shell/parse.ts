import { CannotRun } from '../limits.ts';
import {
  type ForLoop,
  type Pipeline,
  plainText,
  type Redirect,
  type Script,
  type SimpleCommand,
  type Word,
} from './syntax.ts';

const DEEPEST_NESTING = 20;

/** Parses the part of the shell's language that manuals use. Anything else throws `CannotRun`. */
export function parseScript(text: string): Script {
  return new Parser(text, 0).script(/$/y);
}

class Parser {
  private at = 0;
  private readonly awaitedDocuments: { redirect: Redirect; delimiter: string; isQuoted: boolean }[] = [];

  constructor(
    private readonly text: string,
    private depth: number,
  ) {}

  script(end: RegExp): Script {
    if (++this.depth > DEEPEST_NESTING) throw new CannotRun('its commands are nested too deeply');
    const script: Script = [];
    for (this.skipSeparators(); this.take(end) === undefined; this.skipSeparators()) {
      script.push(this.pipeline(undefined));
      for (let link = this.take(/&&|\|\|/y); link; link = this.take(/&&|\|\|/y)) {
        this.skipSeparators();
        script.push(this.pipeline(link as Pipeline['condition']));
      }
      // A background command simply runs in its turn.
      this.take(/&/y);
    }
    this.depth--;
    return script;
  }

  private pipeline(condition: Pipeline['condition']): Pipeline {
    const commands = [this.command()];
    while (this.take(/\|(?!\|)\s*/y)) commands.push(this.command());
    return { condition, commands };
  }

  private command(): SimpleCommand | ForLoop {
    if (this.take(/for[ \t]+/y)) return this.forLoop();
    const command: SimpleCommand = { kind: 'command', assignments: [], words: [], redirects: [] };
    const start = this.at;
    for (; ; this.skipBlanks()) {
      if (this.redirect(command.redirects)) continue;
      const name = command.words.length === 0 ? this.take(/[A-Za-z_]\w*=/y) : undefined;
      const word = this.word();
      if (name) command.assignments.push({ name: name.slice(0, -1), value: word });
      else if (word.length > 0) command.words.push(word);
      else return this.at > start ? command : this.refuse();
    }
  }

  private forLoop(): ForLoop {
    const variable = this.take(/\w+/y) ?? this.refuse();
    if (!this.take(/\s+in[ \t]+/y)) this.refuse();
    const items: Word[] = [];
    for (let word = this.word(); word.length > 0; word = this.word()) {
      items.push(word);
      this.skipBlanks();
    }
    this.skipSeparators();
    if (!this.take(/do\s/y)) this.refuse();
    const loop: ForLoop = { kind: 'for', variable, items, body: this.script(/done\b/y), redirects: [] };
    do this.skipBlanks();
    while (this.redirect(loop.redirects));
    return loop;
  }

  private redirect(redirects: Redirect[]): boolean {
    if (this.take(/<[A-Za-z][\w -]*>/y)) throw new CannotRun('a command holds a placeholder');
    const operator = this.take(/2>&1|>&2|2>>?|&>|>>?|<<?/y) as Redirect['operator'] | undefined;
    if (!operator) return false;
    this.skipBlanks();
    const takesTarget = !operator.includes('>&');
    const redirect: Redirect = { operator, target: takesTarget ? this.word() : [] };
    if (takesTarget && redirect.target.length === 0) this.refuse();
    if (operator === '<<') {
      const delimiter = plainText(redirect.target) ?? this.refuse();
      this.awaitedDocuments.push({ redirect, delimiter, isQuoted: redirect.target.some((part) => part.isQuoted) });
    }
    redirects.push(redirect);
    return true;
  }

  private word(): Word {
    const word: Word = [];
    for (;;) {
      const plain = this.take(/[^\s;&|<>()'"$`\\]+/y);
      if (plain) word.push({ kind: 'text', text: plain, isQuoted: false });
      else if (this.take(/'/y)) {
        word.push({ kind: 'text', text: (this.take(/[^']*'/y) ?? this.refuse()).slice(0, -1), isQuoted: true });
      } else if (this.take(/"/y)) word.push(...this.quoted(/"/y));
      else if (this.take(/\\\n/y)) continue;
      else if (this.take(/\\./y)) word.push({ kind: 'text', text: this.text[this.at - 1], isQuoted: true });
      else if (!this.expansion(word, false)) return word;
    }
  }

  private quoted(end: RegExp): Word {
    const word: Word = [{ kind: 'text', text: '', isQuoted: true }];
    while (this.take(end) === undefined) {
      if (this.take(/\\\n/y) || this.expansion(word, true)) continue;
      const text = this.take(/\\["$`\\]/y)?.slice(1) ?? this.take(/.[^"$`\\]*/sy) ?? this.refuse();
      word.push({ kind: 'text', text, isQuoted: true });
    }
    return word;
  }

  private expansion(word: Word, isQuoted: boolean): boolean {
    const variable = this.take(/\$(\w+|\?|\{\w+\})/y);
    if (variable) word.push({ kind: 'variable', name: variable.replace(/[${}]/g, ''), isQuoted });
    else if (this.take(/\$\((?!\()/y)) word.push({ kind: 'substitution', script: this.script(/\)/y), isQuoted });
    else if (this.take(/`/y)) {
      const inner = (this.take(/[^`]*`/y) ?? this.refuse()).slice(0, -1);
      word.push({ kind: 'substitution', script: new Parser(inner, this.depth).script(/$/y), isQuoted });
    } else if (this.take(/\$(?![({])/y)) word.push({ kind: 'text', text: '$', isQuoted });
    else return false;
    return true;
  }

  private skipBlanks(): void {
    this.take(/(?:[^\S\n]|\\\n)*(?:#.*)?/y);
  }

  private skipSeparators(): void {
    for (this.skipBlanks(); this.take(/[;\n]/y); this.skipBlanks()) {
      if (this.text[this.at - 1] === '\n') this.readDocuments();
    }
  }

  private readDocuments(): void {
    for (const { redirect, delimiter, isQuoted } of this.awaitedDocuments.splice(0)) {
      const nextLine = (): string => this.take(/[^\n]*\n|[^\n]+/y) ?? this.refuse();
      let text = '';
      for (let line = nextLine(); line.trim() !== delimiter; line = nextLine()) text += line;
      redirect.target = isQuoted ? [{ kind: 'text', text, isQuoted }] : new Parser(text, this.depth).quoted(/$/y);
    }
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    if (found !== undefined) this.at += found.length;
    return found;
  }

  private refuse(): never {
    const near = this.text.slice(this.at, this.at + 20).split('\n')[0];
    throw new CannotRun(
      `its commands use shell syntax that the suite does not read, ${near ? `at "${near}"` : 'at the end of a line'}`,
    );
  }
}
