import type { Location } from '../errors.ts';
import type { Token } from '../preprocess/lexer.ts';
import { Program } from '../tree.ts';
import { parseConstant } from './expressions.ts';
import { Parser } from './parser.ts';

/** The truth of an `#if` whose macros are expanded. Its arithmetic is 64 bits wide, and any name left is 0. */
export function evaluateCondition(tokens: readonly Token[], at: Location): boolean {
  const widened = tokens.map((token): Token => {
    if (token.kind === 'word') return { ...token, kind: 'number', text: '0L' };
    return token.kind === 'number' && !/l/i.test(token.text) ? { ...token, text: `${token.text}L` } : token;
  });
  const parser = new Parser(widened, new Program(), at);
  const value = parseConstant(parser);
  if (parser.peek().kind !== 'end') parser.unexpected('the end of the condition');
  return value !== 0n;
}
