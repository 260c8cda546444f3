import { fail, type Location } from '../../c/errors.ts';
import { spell, type Token } from '../../c/preprocess/lexer.ts';
import { closestTo } from '../../compiler/suggest.ts';
import type { Clause } from '../table/clauses.ts';
import type { VelyStatement } from '../table/statement.ts';

/** The tokens from one keyword up to the next. The subject's keyword is empty. */
export type Segments = Map<string, Token[]>;

const OPENERS = '([{';
const CLOSERS = ')]}';
const MOST_TOKENS_IN_KEYWORD = 5;

/** The hyphenated word that starts at `index`, if it stands alone, and its number of tokens. */
function wordAt(tokens: Token[], index: number): [string, number] {
  let end = index + 1;
  while (end < tokens.length && end - index <= MOST_TOKENS_IN_KEYWORD && !tokens[end].followsSpace) {
    if (tokens[end].kind === 'string') break;
    end++;
  }
  const standsAlone = tokens[index].kind === 'word' && (index === 0 || tokens[index].followsSpace);
  return standsAlone ? [spell(tokens.slice(index, end)), end - index] : ['', 1];
}

/** Cuts a statement's tokens at the keywords that stand outside brackets. */
export function splitAtKeywords(
  tokens: Token[],
  keywords: Map<string, Clause>,
  forms: readonly VelyStatement[],
  at: Location,
): Segments {
  const subject: Token[] = [];
  const segments: Segments = new Map([['', subject]]);
  const [{ name, hasFormat }] = forms;
  let current = subject;
  // Where a value must come, a word is that value even if it is also a keyword.
  let needsValue =
    !hasFormat && forms.every(({ clauses }) => clauses.subject?.isRequired && clauses.subject.kind !== 'flag');
  let depth = 0;
  let openConditionals = 0;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    const isSymbol = token.kind !== 'word' && !(token.text === ':' && openConditionals > 0);
    const [word, length] = isSymbol ? [token.text, 1] : wordAt(tokens, index);
    const clause = depth === 0 && (!needsValue || isSymbol || length > 1) ? keywords.get(word) : undefined;
    if (clause) {
      if (segments.has(word) && clause.kind !== 'flag') fail(at, `${name} has "${word}" twice`);
      current = [];
      segments.set(word, current);
      needsValue = clause.kind !== 'flag' && clause.kind !== 'toggle';
      index += length - 1;
      continue;
    }
    const opensFormat = hasFormat && token.kind === 'string' && depth === 0 && !needsValue && !segments.has('format');
    if (opensFormat && subject.length === 0) current = subject;
    current.push(token);
    needsValue = token.text === ',' || (token.text === 'define' && current.length === 1 && current !== subject);
    if (token.kind === 'stray')
      fail(at, /^["']/.test(token.text) ? 'a quote is never closed' : `unexpected "${token.text}"`);
    if (token.kind !== 'punctuator') continue;
    if (OPENERS.includes(token.text)) depth++;
    if (CLOSERS.includes(token.text) && --depth < 0) break;
    if (depth === 0 && token.text === '?') openConditionals++;
    if (depth === 0 && token.text === ':') openConditionals--;
    if (token.text === ';') fail(at, `${name} is no C statement, and takes no ";"`);
  }
  if (depth !== 0) fail(at, `the brackets of ${name} do not match`);
  if (subject.length === 0) segments.delete('');
  return segments;
}

/** Outside brackets, two operands in a row are no C, so the second was meant as a keyword. */
export function misspelling(segments: Segments, keywords: Map<string, Clause>): string | undefined {
  for (const tokens of segments.values()) {
    const bracket = tokens.findIndex(({ text }) => text === '(');
    const outside = bracket < 0 ? tokens : tokens.slice(0, bracket);
    const index = outside.findIndex((token, at) => token.kind === 'word' && at > 0 && endsOperand(tokens[at - 1]));
    if (index < 0) continue;
    const [word] = wordAt(tokens, index);
    const meant = closestTo(word, keywords.keys());
    if (meant) return `"${word}" is no clause here: did you mean "${meant}"?`;
  }
  return undefined;
}

function endsOperand({ kind, text }: Token): boolean {
  return kind !== 'punctuator' && text !== 'define' && text !== 'sizeof';
}

/** Cuts at each `separator` that stands outside brackets. */
export function splitAt(tokens: Token[], separator: string): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (token.kind === 'punctuator')
      depth += Number(OPENERS.includes(token.text)) - Number(CLOSERS.includes(token.text));
    if (depth === 0 && token.text === separator) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}
