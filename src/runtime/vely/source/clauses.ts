import { fail, type Location } from '../../c/errors.ts';
import { spell, type Token } from '../../c/preprocess/lexer.ts';
import { type Clause, keywordsOf } from '../table/clauses.ts';
import type { Given, GivenClause, VelyStatement } from '../table/statement.ts';
import { misspelling, type Segments, splitAt, splitAtKeywords } from './segments.ts';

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
  const segments = splitAtKeywords(tokens, keywords, forms, at);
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
