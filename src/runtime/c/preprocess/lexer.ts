import { fail, type Location } from '../errors.ts';
import type { ForeignCall } from '../tree.ts';

export interface Token {
  /** `stray` is an error only if it reaches the parser: it may lie in a branch of `#if` that is left out. */
  kind: 'word' | 'number' | 'string' | 'character' | 'punctuator' | 'stray' | 'foreign' | 'end';
  text: string;
  at: Location;
  startsLine?: boolean;
  followsSpace?: boolean;
  /** A macro's name met inside its own expansion, which never expands again. */
  isFinal?: boolean;
  foreign?: ForeignCall;
  /** Names the foreign statement that starts here. It is several C statements, so it cannot be a bare body. */
  needsBraces?: string;
}

const PATTERNS: readonly [Token['kind'], RegExp][] = [
  ['word', /[A-Za-z_]\w*/y],
  ['number', /\.?\d(?:[eEpP][+-]|[\w.])*/y],
  ['punctuator', /\.\.\.|<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||##|[-+*/%&|^<>=!]=|[-+*/%&|^<>=!~?:;,.#(){}[\]]/y],
];
const BLANKS = /[ \t\r\f\v]+|\\\r?\n/y;

/** Splits C source, one character a byte, into preprocessing tokens. */
export function tokenize(source: string, start: Location): Token[] {
  const tokens: Token[] = [];
  let at = start;
  let startsLine = true;
  let followsSpace = false;
  for (let index = 0; index < source.length; ) {
    const gap = source[index] === '\n' ? index + 1 : endOfGap(source, index, at);
    const [kind, end] = gap > index ? [undefined, gap] : scan(source, index);
    const text = source.slice(index, end);
    if (kind) tokens.push({ kind, text: text.replace(/\\\r?\n/g, ''), at, startsLine, followsSpace });
    startsLine = text === '\n' || (startsLine && !kind);
    followsSpace = !kind;
    if (text.includes('\n')) at = { file: at.file, line: at.line + text.split('\n').length - 1 };
    index = end;
  }
  return tokens;
}

/** The end of the white space or comment at `index`, or `index` itself if there is none. */
function endOfGap(source: string, index: number, at: Location): number {
  if (source.startsWith('/*', index)) {
    const close = source.indexOf('*/', index + 2);
    return close < 0 ? fail(at, 'this comment is never closed') : close + 2;
  }
  if (source.startsWith('//', index)) {
    let end = source.indexOf('\n', index);
    while (end > 0 && source[end - 1] === '\\') end = source.indexOf('\n', end + 1);
    return end < 0 ? source.length : end;
  }
  BLANKS.lastIndex = index;
  return BLANKS.test(source) ? BLANKS.lastIndex : index;
}

function scan(source: string, index: number): [Token['kind'], number] {
  const first = source[index];
  if (first === '"' || first === "'") {
    const { end, isClosed } = scanQuoted(source, index);
    if (!isClosed) return ['stray', end];
    return [first === '"' ? 'string' : 'character', end];
  }
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = index;
    if (pattern.test(source)) return [kind, pattern.lastIndex];
  }
  return ['stray', index + 1];
}

/** Finds the end of the string or character literal that opens at `index`. An open one ends with its line. */
export function scanQuoted(source: string, index: number): { end: number; isClosed: boolean } {
  let end = index + 1;
  while (end < source.length && source[end] !== '\n') {
    if (source[end] === source[index]) return { end: end + 1, isClosed: true };
    if (source[end] === '\\') end += source[end + 1] === '\r' ? 2 : 1;
    end++;
  }
  return { end: Math.min(end, source.length), isClosed: false };
}

/** The tokens as source text. */
export function spell(tokens: readonly Token[]): string {
  return tokens.map((token, index) => (index > 0 && token.followsSpace ? ' ' : '') + token.text).join('');
}

/** A string literal that holds `text`. */
export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}
