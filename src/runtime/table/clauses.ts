import { type DialectName, TABLE_DIALECTS } from '../dialects/dialect.ts';
import type { TypeName } from '../values/types.ts';

/**
 * How a clause is written and what it carries. A clause's keyword is its key in kebab-case, so `startWith` is
 * `start-with`. The clause keyed `subject` has no keyword: it follows the statement's name.
 */
export type ClauseKind =
  | 'input' // an expression
  | 'output' // a variable that the statement sets, and creates if need be
  | 'flag' // the keyword alone
  | 'toggle' // the keyword, with a bool that may be left out to mean true
  | 'word' // a bare word, known when the program is built
  | 'rest' // the rest of the line, as it is
  | 'condition' // comparisons
  | 'list' // expressions with commas between them
  | 'items'; // groups of clauses with commas between them

/** What the other clauses of a statement say, for a clause whose type depends on them. */
export interface Given {
  readonly dialect: DialectName;
  has(key: string): boolean;
  word(key: string): string | undefined;
  /** The type of a clause that is declared earlier than the one that asks. */
  typeOf(key: string): TypeName | undefined;
}

/** One type, any of several, any at all, or one that follows from the other clauses. */
export type TypeRule = TypeName | readonly TypeName[] | 'any' | ((given: Given) => TypeName);

export type Clauses = Record<string, Clause>;

export interface ClauseOptions {
  type?: TypeRule;
  /** In place of the key: the first is the proper one. */
  keywords?: readonly string[];
  keywordsIn?: Partial<Record<DialectName, readonly string[]>>;
  dialects?: readonly DialectName[];
  /** For a word: those allowed. */
  choices?: readonly string[];
  /** For items. */
  clauses?: Clauses;
  rules?: ClauseRules;
  isStatus?: boolean;
  isProcessScope?: boolean;
  mustBeNew?: boolean;
  mustExist?: boolean;
  mustBeLiteral?: boolean;
  mayGoUnusedIn?: readonly DialectName[];
  livesInBlock?: boolean;
  defaultsToSubject?: boolean;
  isOnByDefault?: boolean;
  /** For a condition: a plain bool expression will do too. */
  acceptsBool?: boolean;
}

/** Which clauses go together, by key. */
export interface ClauseRules<Key extends string = string> {
  exactlyOne?: readonly (readonly Key[])[];
  atLeastOne?: readonly (readonly Key[])[];
  atMostOne?: readonly (readonly Key[])[];
  /** Each clause here may be given only with the one that it names. */
  onlyWith?: Partial<Record<Key, Key>>;
}

/** `Payload` exists for TypeScript alone: it is the Golf type of an input or output, or the clauses of items. */
export class Clause<Kind extends ClauseKind = ClauseKind, Payload = unknown, Needed extends boolean = boolean> {
  declare readonly payload: Payload;

  constructor(
    readonly kind: Kind,
    readonly isRequired: Needed,
    readonly options: ClauseOptions,
  ) {}

  optional(): Clause<Kind, Payload, false> {
    return new Clause(this.kind, false, this.options);
  }

  /** Other keywords than the key, such as `=`, or several spellings. */
  named(...keywords: string[]): Clause<Kind, Payload, Needed> {
    return this.with({ keywords });
  }

  namedIn(dialect: DialectName, ...keywords: string[]): Clause<Kind, Payload, Needed> {
    return this.with({ keywordsIn: { ...this.options.keywordsIn, [dialect]: keywords } });
  }

  /** The versions that have this clause. */
  only(...dialects: DialectName[]): Clause<Kind, Payload, Needed> {
    return this.with({ dialects });
  }

  /** An output whose name must not be visible yet. */
  fresh(): Clause<Kind, Payload, Needed> {
    return this.with({ mustBeNew: true });
  }

  /** An output that must be a variable already. */
  existing(): Clause<Kind, Payload, Needed> {
    return this.with({ mustExist: true });
  }

  /** An input that must be a constant. */
  literal(): Clause<Kind, Payload, Needed> {
    return this.with({ mustBeLiteral: true });
  }

  /** An output whose variable is not reported if nothing reads it, in these versions. */
  mayGoUnused(mayGoUnusedIn = TABLE_DIALECTS): Clause<Kind, Payload, Needed> {
    return this.with({ mayGoUnusedIn });
  }

  /** An output whose variable, if it is new, ends with the statement's block. */
  inBlock(): Clause<Kind, Payload, Needed> {
    return this.with({ livesInBlock: true });
  }

  /** An input that, when left out, is the variable that the subject names. */
  orSubject(): Clause<Kind, Payload, Needed> {
    return this.with({ defaultsToSubject: true });
  }

  /** A toggle that is true when it is left out. */
  byDefault(): Clause<Kind, Payload, Needed> {
    return this.with({ isOnByDefault: true });
  }

  private with(options: ClauseOptions): Clause<Kind, Payload, Needed> {
    return new Clause(this.kind, this.isRequired, { ...this.options, ...options });
  }
}

type TypesOf<Rule> = Rule extends TypeName
  ? Rule
  : Rule extends readonly (infer Type)[]
    ? Type
    : Rule extends (given: Given) => infer Type
      ? Type
      : TypeName;

export function input<const Rule extends TypeRule>(type: Rule): Clause<'input', TypesOf<Rule>, true> {
  return new Clause('input', true, { type });
}

export function output<const Rule extends TypeRule>(type: Rule): Clause<'output', TypesOf<Rule>, true> {
  return new Clause('output', true, { type });
}

/** A status. Where the program leaves the clause out, a negative one stops the request, in dialects that do so. */
export function status(): Clause<'output', 'number', false> {
  return new Clause('output', false, { type: 'number', isStatus: true });
}

export function flag(): Clause<'flag', never, false> {
  return new Clause('flag', false, {});
}

/** A keyword that must be there, to tell this form of a statement from its others. */
export function keyword(): Clause<'flag', never, true> {
  return new Clause('flag', true, {});
}

/** Makes the subject's variable live as long as the process. */
export function processScope(): Clause<'flag', never, false> {
  return new Clause('flag', false, { isProcessScope: true });
}

export function toggle(): Clause<'toggle', 'bool', false> {
  return new Clause('toggle', false, { type: 'bool' });
}

export function word<const Choice extends string = string>(...choices: Choice[]): Clause<'word', Choice, true> {
  return new Clause('word', true, choices.length > 0 ? { choices } : {});
}

export function rest(): Clause<'rest', string, true> {
  return new Clause('rest', true, {});
}

export function condition({ acceptsBool = false } = {}): Clause<'condition', 'bool', true> {
  return new Clause('condition', true, { type: 'bool', acceptsBool });
}

export function list<const Rule extends TypeRule>(type: Rule): Clause<'list', TypesOf<Rule>, true> {
  return new Clause('list', true, { type });
}

export function items<const Item extends Clauses>(
  clauses: Item,
  rules: ClauseRules<keyof Item & string> = {},
): Clause<'items', Item, true> {
  return new Clause('items', true, { clauses, rules });
}

type Pair = { subject: Clause<'input', 'string', true>; value: Clause<'input', 'string', true> };

/** `name = value, ...`, both strings. */
export function pairs(): Clause<'items', Pair, true> {
  return items({ subject: input('string'), value: input('string').named('=') });
}

/** The keywords of a clause in one dialect: none if that dialect lacks it, or if it is the subject. */
export function keywordsOf(key: string, { options }: Clause, dialect: DialectName): readonly string[] {
  if (key === 'subject' || options.dialects?.includes(dialect) === false) return [];
  return options.keywordsIn?.[dialect] ?? options.keywords ?? [key.replace(/[A-Z]/g, (c) => `-${c.toLowerCase()}`)];
}
