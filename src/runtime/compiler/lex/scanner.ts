import { afterSpace } from '../../library/ascii.ts';
import { CompileError, type Position } from '../errors.ts';
import { messages } from '../messages.ts';
import type { LogicalLine } from './logical-lines.ts';

const KEYWORD = /[A-Za-z_][\w-]*/y;

/**
 * Reads one statement. There is no list of tokens, because what a word is depends on where it stands: `start-with`
 * is one keyword between clauses, and a subtraction inside an expression.
 */
export class Scanner {
  readonly text: string;
  at = 0;

  constructor(
    private readonly line: LogicalLine,
    private readonly start: number,
    end: number,
  ) {
    this.text = line.text.slice(start, end);
  }

  /** The next character that is not white space, or '' at the end. */
  peek(): string {
    this.at = afterSpace(this.text, this.at);
    return this.text.charAt(this.at);
  }

  get position(): Position {
    this.peek();
    return this.line.positionAt(this.start + this.at);
  }

  get lastLine(): number {
    return this.line.lastLine;
  }

  /** What a sticky pattern matches next, without moving past it. */
  look(pattern: RegExp): string | undefined {
    this.peek();
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, pattern.lastIndex) : undefined;
  }

  take(pattern: RegExp): string | undefined {
    const found = this.look(pattern);
    this.at += found?.length ?? 0;
    return found;
  }

  lookAtKeyword(): string | undefined {
    return this.look(KEYWORD);
  }

  takeKeyword(keyword: string): boolean {
    return this.lookAtKeyword() === keyword && this.takeSymbol(keyword);
  }

  takeSymbol(symbol: string): boolean {
    this.peek();
    const isNext = this.text.startsWith(symbol, this.at);
    if (isNext) this.at += symbol.length;
    return isNext;
  }

  expectSymbol(symbol: string): void {
    if (!this.takeSymbol(symbol)) this.fail(messages.expected(`"${symbol}"`));
  }

  takeRest(): string {
    const rest = this.text.slice(this.at);
    this.at = this.text.length;
    return rest;
  }

  fail(cause: string, position = this.position): never {
    throw new CompileError(position, cause);
  }
}
