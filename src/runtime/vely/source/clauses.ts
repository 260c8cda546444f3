import { fail, type Location } from '../../c/errors.ts';
import { spell, type Token } from '../../c/preprocess/lexer.ts';
import { closestTo } from '../../compiler/suggest.ts';
import { type Clause, keywordsOf } from '../table/clauses.ts';
import type { Given, GivenClause, VelyStatement } from '../table/statement.ts';

/** The tokens from one keyword up to the next. The subject's keyword is empty. */
type Segments = Map<string, Token[]>;

const OPENERS = '([{';
const CLOSERS = ')]}';
const MOST_TOKENS_IN_KEYWORD = 5;

export function labelOf({ name, clauses }: VelyStatement, key: string): string {
  return key === 'subject' ? name : `"${keywordsOf(key, clauses[key])[0]}" of ${name}`;
}

/** Reads what follows a statement's name, as the first of its forms that it fits. */
export function parseClauses(
  forms: readonly VelyStatement[],
  tokens: Token[],
  at: Location,
): { form: VelyStatement; given: Given } {
  const keywords = new Map(
    forms.flatMap((form) => [...keysByKeyword(form)].map(([word, key]) => [word, form.clauses[key]])),
  );
  const segments = split(tokens, keywords, forms, at);
  const attempts = forms.map((form) => ({ form, ...match(form, segments, at) }));
  const best = attempts.reduce((one, other) => (other.problems.length < one.problems.length ? other : one));
  const problem = misspelling(segments, keywords) ?? best.problems[0];
  if (problem) fail(at, problem);
  return best;
}

function keysByKeyword({ clauses }: VelyStatement): Map<string, string> {
  return new Map(
    Object.entries(clauses).flatMap(([key, clause]) => keywordsOf(key, clause).map((word) => [word, key])),
  );
}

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

function split(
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
function misspelling(segments: Segments, keywords: Map<string, Clause>): string | undefined {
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

function match(form: VelyStatement, segments: Segments, at: Location): { given: Given; problems: string[] } {
  const keys = keysByKeyword(form).set('', 'subject');
  const given: Given = {};
  const problems: string[] = [];
  for (const [word, tokens] of segments) {
    const key = keys.get(word) ?? '';
    const clause = form.clauses[key];
    const read = clause && !given[key] ? readClause(clause, tokens, at) : undefined;
    if (typeof read === 'object') given[key] = read;
    else if (read) problems.push(`${labelOf(form, key)} ${read}`);
    else problems.push(`${form.name} cannot take "${word || spell(tokens).slice(0, 40)}" here`);
  }
  for (const [key, clause] of Object.entries(form.clauses)) {
    const [word] = keywordsOf(key, clause);
    if (!clause.isRequired || given[key]) continue;
    problems.push(`${form.name} needs ${key === 'subject' ? 'a value after its name' : `the clause "${word}"`}`);
  }
  return { given, problems: [...problems, ...brokenRules(form, given)] };
}

function brokenRules(form: VelyStatement, given: Given): string[] {
  const { name, exactlyOne = [], atLeastOne = [], atMostOne = [], onlyWith = {} } = form;
  const count = (keys: readonly string[]): number => keys.filter((key) => given[key]).length;
  const spelled = (keys: readonly string[]): string =>
    keys.map((key) => `"${keywordsOf(key, form.clauses[key])[0] ?? 'a value'}"`).join(', ');
  return [
    ...[...exactlyOne, ...atLeastOne]
      .filter((keys) => count(keys) < 1)
      .map((keys) => `${name} needs one of ${spelled(keys)}`),
    ...[...exactlyOne, ...atMostOne]
      .filter((keys) => count(keys) > 1)
      .map((keys) => `${name} takes only one of ${spelled(keys)}`),
    ...Object.entries(onlyWith)
      .filter(([key, needed]) => given[key] && !given[needed as string])
      .map(([key, needed]) => `${labelOf(form, key)} goes only with ${spelled([needed as string])}`),
  ];
}

/** Gives the clause, or what is wrong with it. */
function readClause({ kind, alwaysDefines }: Clause, written: Token[], at: Location): GivenClause | string {
  if (kind === 'flag') return written.length === 0 ? { values: [] } : `takes no value, but has "${written[0].text}"`;
  if (kind === 'toggle' && written.length === 0) return { values: [[{ kind: 'number', text: '1', at }]] };
  const hasDefine = written[0]?.text === 'define' && (written[1]?.kind === 'word' || written[1]?.text === '(');
  if (hasDefine && kind !== 'output' && kind !== 'names') return 'is an input, so it cannot take "define"';
  const tokens = hasDefine ? written.slice(1) : written;
  const items = kind === 'word' ? [tokens] : splitAt(tokens, ',');
  const values = kind === 'pairs' ? items.flatMap((item) => splitAt(item, '=')) : items;
  if (values.some((value) => value.length === 0)) return 'lacks a value';
  if (kind === 'pairs' && values.length !== items.length * 2) return 'needs a list of name=value';
  if (!['list', 'pairs', 'names'].includes(kind) && values.length > 1) return 'takes one value, not a list';
  const defines = hasDefine || alwaysDefines;
  const bare = values.map((value) => (value.length === 3 && value[0].text === '(' ? [value[1]] : value));
  const isName = (value: Token[]): boolean => value.length === 1 && value[0].kind === 'word';
  if (defines && !bare.every(isName)) return `needs a name to declare, but has "${spell(tokens).slice(0, 40)}"`;
  return { values: bare, defines };
}

function splitAt(tokens: Token[], separator: string): Token[][] {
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
