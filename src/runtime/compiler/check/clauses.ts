import { type Dialect, typeNameIn } from '../../dialects/dialect.ts';
import type { Clause, Clauses, Given } from '../../table/clauses.ts';
import { vocabularyOf } from '../../table/table.ts';
import type { TypeName } from '../../values/types.ts';
import { CompileError } from '../errors.ts';
import { messages } from '../messages.ts';
import type { ParsedClause, ParsedClauses } from '../parse/syntax-tree.ts';
import type { CheckedClause, CheckedClauses, Typed } from './checked-tree.ts';
import { ExpressionChecker, type FreeVariables } from './expressions.ts';
import type { Scopes } from './scopes.ts';

export function givenBy(parsed: ParsedClauses, checked: CheckedClauses, dialect: Dialect): Given {
  return {
    dialect: dialect.name,
    has: (key) => parsed.has(key),
    word: (key) => parsed.get(key)?.word,
    typeOf: (key) => (checked.get(key)?.value ?? checked.get(key)?.variable)?.type,
  };
}

/** Empty means any type. */
function typesOf({ options: { type } }: Clause, given: Given): readonly TypeName[] {
  if (type === undefined || type === 'any') return [];
  if (typeof type === 'function') return [type(given)];
  return typeof type === 'string' ? [type] : type;
}

function isLiteral(value: Typed): boolean {
  return (
    value.kind === 'constant' || ((value.kind === 'unary' || value.kind === 'promotion') && isLiteral(value.operand))
  );
}

/** Checks a statement's inputs, and finds or creates the variables of its outputs. */
export class ClauseChecker {
  private readonly expressions: ExpressionChecker;

  constructor(
    private readonly dialect: Dialect,
    private readonly scopes: Scopes,
    private readonly free?: FreeVariables,
  ) {
    this.expressions = new ExpressionChecker(dialect, scopes, free);
  }

  /** The outputs that live in the statement's block are left to `inBlock`, to run once that block has begun. */
  check(parsed: ParsedClauses, clauses: Clauses, inBlock: (() => void)[]): CheckedClauses {
    const checked: CheckedClauses = new Map();
    const given = givenBy(parsed, checked, this.dialect);
    const present = Object.entries(clauses).filter(
      ([key, { options }]) => parsed.has(key) || options.defaultsToSubject,
    );
    const isProcessScope = present.some(([, { options }]) => options.isProcessScope);
    // Inputs first: a statement cannot read what it creates.
    for (const [key, clause] of present) {
      if (clause.kind === 'output') continue;
      const written = parsed.get(key) ?? this.subjectAsValue(parsed.get('subject') as ParsedClause);
      checked.set(key, { source: written.source, ...this.input(written, clause, typesOf(clause, given), inBlock) });
    }
    for (const [key, clause] of present) {
      if (clause.kind !== 'output') continue;
      const resolve = (): void => {
        const written = parsed.get(key) as ParsedClause;
        const output = this.output(written, clause, typesOf(clause, given), isProcessScope && key === 'subject');
        checked.set(key, { source: written.source, ...output });
      };
      if (clause.options.livesInBlock) inBlock.push(resolve);
      else resolve();
    }
    return checked;
  }

  private subjectAsValue({ word, position }: ParsedClause): ParsedClause {
    return { position, expression: { kind: 'name', name: word as string, position } };
  }

  private input(
    { expression, list, items, word }: ParsedClause,
    { options }: Clause,
    types: readonly TypeName[],
    inBlock: (() => void)[],
  ): CheckedClause {
    if (items) return { items: items.map((item) => this.check(item, options.clauses ?? {}, inBlock)) };
    if (list) return { list: list.map((element) => this.expressions.checkAmong(element, types)) };
    if (!expression) return { word };
    const value = this.expressions.checkAmong(expression, types);
    if (options.mustBeLiteral && !isLiteral(value)) throw new CompileError(expression.position, messages.notLiteral());
    return { value };
  }

  private output(
    { word, position }: ParsedClause,
    { options }: Clause,
    types: readonly TypeName[],
    isProcessScope: boolean,
  ): CheckedClause {
    const name = word as string;
    const [type = 'string'] = types;
    const fail = (cause: string): never => {
      throw new CompileError(position, cause);
    };
    if (/^(_|true$|false$)/.test(name) || vocabularyOf(this.dialect).constants.has(name)) {
      fail(messages.badVariableName(name));
    }
    if (!options.mustExist && !this.scopes.find(name)) {
      const variable = this.scopes.create(name, type, position);
      variable.isProcessScope = isProcessScope;
      variable.isUsed = options.mayGoUnusedIn?.includes(this.dialect.name) ?? false;
      return { variable, isNew: true };
    }
    const variable = this.expressions.use(name, position, type, types.length !== 1);
    const { line } = variable.position;
    if (types.length > 0 && !types.includes(variable.type)) {
      this.free?.misused(variable, type);
      const [has, wanted] = [variable.type, type].map((each) => typeNameIn(this.dialect, each));
      fail(messages.variableHasOtherType(name, has, wanted, line));
    }
    if (options.mustBeNew || isProcessScope) fail(messages.variableExists(name, line));
    return { variable };
  }
}
