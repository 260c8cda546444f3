import { fail, type Location, unsupported } from '../errors.ts';
import { SYSTEM_HEADERS } from '../libc/headers.ts';
import { evaluateCondition } from '../parse/condition.ts';
import { spell, type Token } from './lexer.ts';
import { Macros } from './macros.ts';

export interface Headers {
  /** The tokens of a header of the program or of its language, or undefined if there is none of that name. */
  find(name: string, includedFrom: string): Token[] | undefined;
  /** Macros by name, each as it would follow `#define`. */
  macros: ReadonlyMap<string, string>;
}

interface Conditional {
  at: Location;
  isActive: boolean;
  /** No later branch may be taken. */
  isDecided: boolean;
  hasElse: boolean;
}

const MAX_INCLUDE_DEPTH = 64;
const IGNORED = new Set(['warning', 'line', 'ident']);

/** Follows the directives of one source file and expands its macros. */
export function preprocess(tokens: readonly Token[], headers: Headers): Token[] {
  const preprocessor = new Preprocessor(headers);
  preprocessor.read(tokens, 0);
  return preprocessor.output;
}

class Preprocessor {
  readonly output: Token[] = [];
  private readonly macros: Macros;
  private readonly includedOnce = new Set<string>();

  constructor(private readonly headers: Headers) {
    this.macros = new Macros(new Map(headers.macros));
  }

  read(tokens: readonly Token[], depth: number): void {
    const conditionals: Conditional[] = [];
    for (let start = 0, end = 1; start < tokens.length; start = end++) {
      const isDirective = opensDirective(tokens[start]);
      while (end < tokens.length && !(isDirective ? tokens[end].startsLine : opensDirective(tokens[end]))) end++;
      const isActive = conditionals.at(-1)?.isActive ?? true;
      if (isDirective) {
        const [name, ...rest] = tokens.slice(start + 1, end);
        if (name && !this.branch(name, rest, conditionals) && isActive) this.obey(name, rest, depth);
      } else if (isActive) {
        for (const token of this.macros.expand(tokens.slice(start, end))) this.output.push(token);
      }
    }
    if (conditionals.length > 0) fail(conditionals[0].at, 'this #if has no #endif');
  }

  /** Follows a conditional directive, and says whether it was one. */
  private branch({ text: name, at }: Token, rest: Token[], conditionals: Conditional[]): boolean {
    const current = conditionals.at(-1);
    if (name === 'if' || name === 'ifdef' || name === 'ifndef') {
      const isReached = current?.isActive ?? true;
      const isActive = isReached && this.holds(name, rest, at);
      conditionals.push({ at, isActive, isDecided: isActive || !isReached, hasElse: false });
      return true;
    }
    if (name !== 'elif' && name !== 'else' && name !== 'endif') return false;
    if (!current) fail(at, `this #${name} has no #if`);
    if (name === 'endif') {
      conditionals.pop();
      return true;
    }
    if (current.hasElse) fail(at, `#${name} cannot follow #else`);
    current.hasElse = name === 'else';
    current.isActive = !current.isDecided && (current.hasElse || this.holds(name, rest, at));
    current.isDecided ||= current.isActive;
    return true;
  }

  private holds(directive: string, tokens: Token[], at: Location): boolean {
    if (tokens.length === 0) fail(at, `#${directive} needs a condition`);
    if (directive.endsWith('def')) return this.macros.has(tokens[0].text) === (directive === 'ifdef');
    const resolved: Token[] = [];
    for (let index = 0; index < tokens.length; index++) {
      if (tokens[index].text !== 'defined') {
        resolved.push(tokens[index]);
        continue;
      }
      const isBracketed = tokens[index + 1]?.text === '(';
      const name = tokens[index + (isBracketed ? 2 : 1)] ?? fail(at, '"defined" needs a name');
      resolved.push({ kind: 'number', text: this.macros.has(name.text) ? '1' : '0', at });
      index += isBracketed ? 3 : 1;
    }
    return evaluateCondition(this.macros.expand(resolved), at);
  }

  private obey({ text: name, at }: Token, rest: Token[], depth: number): void {
    if (name === 'define') this.macros.define(rest, at);
    else if (name === 'undef') this.macros.remove(rest[0]?.text ?? fail(at, '#undef needs a name'));
    else if (name === 'include') this.include(rest, at, depth);
    else if (name === 'error') fail(at, `#error ${spell(rest)}`);
    else if (name === 'pragma') this.pragma(rest[0]?.text, at);
    else if (!IGNORED.has(name)) fail(at, `#${name} is not a preprocessor directive`);
  }

  private pragma(name: string | undefined, at: Location): void {
    if (name === 'once') this.includedOnce.add(at.file);
    if (name === 'pack') unsupported(at, '#pragma pack');
  }

  private include(operand: Token[], at: Location, depth: number): void {
    const written = spell(operand[0]?.kind === 'word' ? this.macros.expand(operand) : operand);
    const name = /^(?:"(.+)"|<(.+)>)$/.exec(written)?.findLast(Boolean) ?? fail(at, '#include needs "file" or <file>');
    if (depth >= MAX_INCLUDE_DEPTH) fail(at, `headers include each other more than ${MAX_INCLUDE_DEPTH} levels deep`);
    const tokens = this.headers.find(name, at.file);
    if (tokens) {
      this.macros.spend(tokens.length + 1, at);
      if (!this.includedOnce.has(tokens[0]?.at.file)) this.read(tokens, depth + 1);
    } else if (!SYSTEM_HEADERS.has(name)) {
      if (written[0] === '<') unsupported(at, `the header ${written}`);
      fail(at, `there is no header ${written}`);
    }
  }
}

function opensDirective(token: Token): boolean {
  return token.text === '#' && token.startsLine === true;
}
