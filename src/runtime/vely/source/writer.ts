import { fail, type Location } from '../../c/errors.ts';
import { quote, spell, type Token, tokenize } from '../../c/preprocess/lexer.ts';
import type { ForeignParameter } from '../../c/tree.ts';
import { type CType, INT, STRING, VOID } from '../../c/types.ts';
import type { DatabaseDeclaration } from '../../program.ts';
import type { Link } from '../runtime/bind.ts';
import type { Clause } from '../table/clauses.ts';
import type { Given, GivenClause, VelyStatement } from '../table/statement.ts';
import { VALUE_TYPES } from '../table/value-types.ts';
import { labelOf } from './clauses.ts';

/** A statement's block that is not yet closed. */
export interface OpenBlock {
  opener: string;
  at: Location;
  /** What its closing statement, or one inside it, needs to know. */
  data: unknown;
}

export interface WriterOptions {
  /** All that compiled code can call. */
  callable: readonly VelyStatement[];
  /** Absent while a fragment is analysed, when any database will do. */
  databases?: readonly DatabaseDeclaration[];
}

/** Turns the statements of one file into C tokens. A call of a statement's `run` is a foreign call. */
export class Writer {
  readonly tokens: Token[] = [];
  readonly blocks: OpenBlock[] = [];
  /** The open write-strings. They are no C blocks, so they need not nest with the others. */
  readonly captures: OpenBlock[] = [];
  readonly queryNames = new Set<string>();
  /** The statement being written. */
  form!: VelyStatement;
  private temporaries = 0;

  constructor(
    public at: Location,
    readonly options: WriterOptions,
  ) {}

  fail(message: string): never {
    fail(this.at, message);
  }

  /** Writes C. The text is ours alone: a program's own comes in as tokens. */
  code(text: TemplateStringsArray, ...inserted: (Token[] | GivenClause | undefined)[]): void {
    for (const [index, part] of text.entries()) {
      const item = inserted[index] ?? [];
      this.append(tokenize(part.replaceAll('\n', ' '), this.at));
      this.append(Array.isArray(item) ? item : item.values[0]);
    }
  }

  append(tokens: readonly Token[]): void {
    for (const token of tokens)
      this.tokens.push({ ...token, startsLine: this.tokens.at(-1)?.at.line !== this.at.line });
  }

  /** A clause whose value is a constant. */
  constant(value: string | number): GivenClause {
    return { values: [tokenize(typeof value === 'string' ? quote(value) : String(value), this.at)] };
  }

  /** A variable for the statement's own use, which is declared if it is given to an output. */
  temporary(): GivenClause {
    return { values: [[{ kind: 'word', text: `__vely${this.temporaries++}`, at: this.at }]], defines: true };
  }

  /** Declares what the statement defines, and runs it. */
  run(form: VelyStatement, given: Given, waits = form.waits): void {
    this.declare(form, given);
    this.code`${this.call(form, given, VOID, waits)};`;
  }

  declare(form: VelyStatement, given: Given): void {
    for (const [key, { kind, type = 'any' }] of Object.entries(form.clauses)) {
      if (kind !== 'output' || !given[key]?.defines) continue;
      const { declaration, initial } = VALUE_TYPES[type];
      this.code`${tokenize(declaration, this.at)} ${given[key]} = ${tokenize(initial, this.at)};`;
    }
  }

  /** An expression that calls `form.run`, and whose truth is the result `holds`. */
  condition(form: VelyStatement, given: Given): Token[] {
    return this.call(form, given, INT, form.waits);
  }

  private call(form: VelyStatement, given: Given, returns: CType, waits = false): Token[] {
    const link: Link = { statement: this.options.callable.indexOf(form), counts: {}, words: {} };
    const parameters: ForeignParameter[] = [];
    const args: Token[][] = [];
    for (const [key, clause] of Object.entries(form.clauses)) {
      const values = given[key]?.values;
      if (!values) continue;
      if (clause.kind === 'word') link.words[key] = spell(values[0]);
      else if (clause.kind === 'names') link.words[key] = values.map(spell);
      else link.counts[key] = values.length;
      for (const [index, value] of key in link.counts ? values.entries() : []) {
        for (const parameter of parametersOf(clause, labelOf(form, key), form.hasFormat === true && index === 0)) {
          parameters.push(parameter);
          args.push(value);
        }
      }
    }
    const { at } = this;
    const foreign = { link, parameters, returns, waits };
    const symbol = (text: string): Token => ({ kind: 'punctuator', text, at });
    const list = args.flatMap((value, index) => [
      ...(index > 0 ? [symbol(',')] : []),
      symbol('('),
      ...value,
      symbol(')'),
    ]);
    return [{ kind: 'foreign', text: form.name, at, foreign }, symbol('('), ...list, symbol(')')];
  }

  open(opener: string, data?: unknown): void {
    this.blocks.push({ opener, at: this.at, data });
  }

  /** The innermost block, which must be one that `opener` began. */
  current(opener: string): OpenBlock {
    const block = this.blocks.at(-1);
    if (block?.opener === opener) return block;
    const instead = block ? `; the ${block.opener} of line ${block.at.line} is still open` : '';
    this.fail(`this ${this.form.name} belongs to no ${opener}${instead}`);
  }

  /** Closes the innermost block, and its C block. */
  close(opener: string): void {
    this.current(opener);
    this.blocks.pop();
    this.code`}`;
  }
}

function parametersOf({ kind, type: name = 'any' }: Clause, label: string, mayBeFormat: boolean): ForeignParameter[] {
  const type = kind === 'list' && mayBeFormat ? STRING : VALUE_TYPES[name].type;
  const output = { label, type, isOutput: true };
  if (kind === 'output') return [output];
  return kind === 'variable' ? [{ label, type }, output] : [{ label, type }];
}
