import type { Dialect, DialectName } from '../../dialects/dialect.ts';
import { type Clause, type ClauseRules, type Clauses, keywordsOf } from '../../table/clauses.ts';
import type { Scanner } from '../lex/scanner.ts';
import { messages } from '../messages.ts';
import { ExpressionParser, NAME } from './expressions.ts';
import type { Expression, ParsedClause, ParsedClauses } from './syntax-tree.ts';

/** A keyword is a word, or one mark such as `=` or `@`. */
const KEYWORD = /[A-Za-z_][\w-]*|[^\w\s]/y;
const BARE_WORD = /[^\s,=()":]+/y;

/** For each group of clauses: their keys by keyword, in each dialect that has been asked for. */
const keywordIndexes = new WeakMap<Clauses, Partial<Record<DialectName, Map<string, string>>>>();

function keysOf(clauses: Clauses, { name }: Dialect): Map<string, string> {
  const indexes = keywordIndexes.get(clauses) ?? {};
  keywordIndexes.set(clauses, indexes);
  indexes[name] ??= new Map(
    Object.entries(clauses).flatMap(([key, clause]) => keywordsOf(key, clause, name).map((word) => [word, key])),
  );
  return indexes[name];
}

/** Reads the clauses of one statement, in any order, as the table describes them. */
export class ClauseParser {
  private readonly expressions: ExpressionParser;

  constructor(
    private readonly scanner: Scanner,
    private readonly dialect: Dialect,
    private readonly statementName: string,
  ) {
    this.expressions = new ExpressionParser(scanner, dialect);
  }

  /** Stops at the first thing that is none of `clauses`. `outer` are the statement's own, when these are an item's. */
  parse(clauses: Clauses, outer?: Clauses): ParsedClauses {
    const { scanner } = this;
    const keys = keysOf(clauses, this.dialect);
    const parsed: ParsedClauses = new Map();
    const { subject } = clauses;
    const hasSubject = subject && this.exists(subject);
    if (hasSubject && (subject.isRequired || this.valueFollows(clauses, outer))) {
      parsed.set('subject', this.clause(subject, clauses, outer));
    }
    for (;;) {
      const keyword = scanner.look(KEYWORD) ?? '';
      const key = keys.get(keyword);
      if (key === undefined) return parsed;
      if (parsed.has(key)) return outer ? parsed : scanner.fail(messages.repeatedClause(keyword));
      scanner.takeSymbol(keyword);
      parsed.set(key, this.clause(clauses[key], clauses, outer));
    }
  }

  /** Fails unless the clauses that were given go together. */
  verify(parsed: ParsedClauses, clauses: Clauses, rules: ClauseRules): void {
    const { scanner } = this;
    const exists = (key: string): boolean => this.exists(clauses[key]);
    const spell = (key: string): string =>
      key === 'subject' ? 'a value' : `"${keywordsOf(key, clauses[key], this.dialect.name)[0]}"`;
    const required = Object.keys(clauses).filter((key) => clauses[key].isRequired && exists(key));
    for (const group of [...required.map((key) => [key]), ...(rules.exactlyOne ?? []), ...(rules.atLeastOne ?? [])]) {
      if (group.some((key) => parsed.has(key))) continue;
      scanner.fail(messages.missingClause(this.statementName, group.filter(exists).map(spell)));
    }
    for (const group of [...(rules.exactlyOne ?? []), ...(rules.atMostOne ?? [])]) {
      const given = group.filter((key) => parsed.has(key));
      if (given.length > 1) scanner.fail(messages.clausesClash(given.map(spell)), parsed.get(given[1])?.position);
    }
    for (const [key, other] of Object.entries(rules.onlyWith ?? {})) {
      if (!parsed.has(key) || other === undefined || parsed.has(other)) continue;
      scanner.fail(messages.clauseNeedsAnother(spell(key), spell(other)), parsed.get(key)?.position);
    }
  }

  private exists({ options }: Clause): boolean {
    return options.dialects?.includes(this.dialect.name) ?? true;
  }

  /** Where a value may be left out, a keyword is taken as a keyword. */
  private valueFollows(clauses: Clauses, outer: Clauses | undefined): boolean {
    const next = this.scanner.look(KEYWORD);
    if (next === undefined) return this.scanner.peek() !== '';
    return next !== ',' && ![clauses, outer].some((group) => group && keysOf(group, this.dialect).has(next));
  }

  private clause(clause: Clause, clauses: Clauses, outer: Clauses | undefined): ParsedClause {
    const start = this.scanner.at;
    const parsed = this.value(clause, clauses, outer);
    parsed.source = this.scanner.text.slice(start, this.scanner.at).trim();
    return parsed;
  }

  private value({ kind, options }: Clause, clauses: Clauses, outer: Clauses | undefined): ParsedClause {
    const { scanner, expressions } = this;
    // Before `position`, which skips the spaces that the rest of a line keeps.
    if (kind === 'rest') return { word: scanner.takeRest(), position: scanner.position };
    const position = scanner.position;
    switch (kind) {
      case 'flag':
        return { position };
      case 'input':
        return { position, expression: expressions.expression() };
      case 'condition':
        return { position, expression: expressions.condition(options.acceptsBool ?? false) };
      case 'toggle': {
        const implied: Expression = { kind: 'constant', type: 'bool', value: true, position };
        return { position, expression: this.valueFollows(clauses, outer) ? expressions.expression() : implied };
      }
      case 'output':
        return { position, word: this.variableName() };
      case 'word':
        return { position, word: this.word(options.choices) };
      case 'list':
        return { position, list: this.separatedByCommas(() => expressions.expression()) };
      case 'items':
        return {
          position,
          items: this.separatedByCommas(() => this.item(options.clauses ?? {}, options.rules, clauses)),
        };
    }
  }

  private item(clauses: Clauses, rules: ClauseRules | undefined, outer: Clauses): ParsedClauses {
    const parsed = this.parse(clauses, outer);
    this.verify(parsed, clauses, rules ?? {});
    return parsed;
  }

  private variableName(): string {
    const { scanner } = this;
    let parentheses = 0;
    while (scanner.takeSymbol('(')) parentheses++;
    const name = scanner.take(NAME) ?? scanner.fail(messages.expected("a variable's name"));
    for (; parentheses > 0; parentheses--) scanner.expectSymbol(')');
    return name;
  }

  private word(choices: readonly string[] | undefined): string {
    const { scanner } = this;
    const position = scanner.position;
    const isEnclosed = scanner.takeSymbol('(');
    const word = scanner.take(BARE_WORD) ?? scanner.fail(messages.expected('a word'));
    if (isEnclosed) scanner.expectSymbol(')');
    if (choices && !choices.includes(word)) scanner.fail(messages.badChoice(word, choices), position);
    return word;
  }

  private separatedByCommas<T>(read: () => T): T[] {
    const found = [read()];
    while (this.scanner.takeSymbol(',')) found.push(read());
    return found;
  }
}
