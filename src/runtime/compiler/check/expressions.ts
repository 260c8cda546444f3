import { type Dialect, typeNameIn } from '../../dialects/dialect.ts';
import type { ExpressionFunction } from '../../table/statement.ts';
import { type Vocabulary, vocabularyOf } from '../../table/table.ts';
import type { TypeName } from '../../values/types.ts';
import { CompileError, type Position } from '../errors.ts';
import { messages } from '../messages.ts';
import { constantOfOtherVersion, functionOfOtherVersion } from '../other-versions.ts';
import { FEATURE_NAMES } from '../parse/expressions.ts';
import type { Comparator, Expression } from '../parse/syntax-tree.ts';
import type { Typed, Variable } from './checked-tree.ts';
import type { Scopes } from './scopes.ts';

type Of<Kind> = Extract<Expression, { kind: Kind }>;

const ORDERINGS: Comparator[] = ['equal', 'not-equal', 'lesser-than', 'lesser-equal', 'greater-than', 'greater-equal'];

const OPERATORS: Partial<Record<TypeName, { unary: string[]; binary: string[]; comparators: Comparator[] }>> = {
  number: { unary: [...'+-~'], binary: [...'+-*/%&|^'], comparators: [...ORDERINGS, 'every', 'not-every'] },
  double: { unary: [...'+-'], binary: [...'+-*/'], comparators: ORDERINGS },
  string: { unary: [], binary: ['+'], comparators: [...ORDERINGS, 'contain', 'not-contain'] },
  bool: { unary: ['!'], binary: ['&&', '||'], comparators: ['equal', 'not-equal'] },
};

function typeOfConstant(value: number | string): TypeName {
  return typeof value === 'string' ? 'string' : 'number';
}

/** Lets a fragment use variables that it never creates. */
export interface FreeVariables {
  /** What an earlier look at the fragment found `name` to be. */
  knownType(name: string): TypeName | undefined;
  declared(variable: Variable, isGuess: boolean): void;
  /** `variable` is about to be rejected for not being a `wanted`. */
  misused(variable: Variable, wanted: TypeName): void;
}

/** Gives expressions their types. The clause decides the type where it can, and otherwise the first operand does. */
export class ExpressionChecker {
  private readonly vocabulary: Vocabulary;

  constructor(
    private readonly dialect: Dialect,
    private readonly scopes: Scopes,
    private readonly free?: FreeVariables,
  ) {
    this.vocabulary = vocabularyOf(dialect);
  }

  /** With no `types`, any will do. */
  checkAmong(expression: Expression, types: readonly TypeName[]): Typed {
    if (types.length === 1) return this.check(expression, types[0]);
    const own = this.ownType(expression);
    if (own === undefined) return this.check(expression, types[0] ?? 'string', true);
    if (types.length === 0 || types.includes(own)) return this.check(expression, own);
    if (own === 'number' && types.includes('double')) return this.check(expression, 'double');
    return this.failType(this.check(expression, own), types, expression.position);
  }

  /** The variable `name`, which counts as a use of it. */
  use(name: string, position: Position, wanted: TypeName, isGuess: boolean): Variable {
    const variable = this.scopes.find(name) ?? this.declareFree(name, position, wanted, isGuess);
    variable.isUsed = true;
    return variable;
  }

  private check(expression: Expression, type: TypeName, isGuess = false): Typed {
    const typed = this.resolve(expression, type, isGuess);
    if (typed.type === type) return typed;
    if (typed.type === 'number' && type === 'double') return { kind: 'promotion', type, operand: typed };
    return this.failType(typed, [type], expression.position);
  }

  private resolve(expression: Expression, type: TypeName, isGuess: boolean): Typed {
    switch (expression.kind) {
      case 'constant':
        return expression;
      case 'name':
        return this.name(expression, type, isGuess);
      case 'unary':
        this.requireOperator(expression, type);
        return { kind: 'unary', type, operator: expression.operator, operand: this.check(expression.operand, type) };
      case 'binary': {
        this.requireOperator(expression, type);
        const [left, right] = [expression.left, expression.right].map((side) => this.check(side, type, isGuess));
        return { kind: 'binary', type, operator: expression.operator, left, right };
      }
      case 'subscript':
        return this.subscript(expression, type);
      case 'call':
        return this.call(expression);
      case 'comparison':
        return this.comparison(expression);
    }
  }

  /** The type that an expression has by itself. Undefined if that rests on an unknown name. */
  private ownType(expression: Expression): TypeName | undefined {
    switch (expression.kind) {
      case 'constant':
        return expression.type;
      case 'name': {
        const { name } = expression;
        const constant = this.vocabulary.constants.get(name);
        if (constant !== undefined) return typeOfConstant(constant);
        return this.scopes.find(name)?.type ?? this.free?.knownType(name);
      }
      case 'unary':
        return expression.operator === '!' ? 'bool' : (this.ownType(expression.operand) ?? 'number');
      case 'binary':
        if (OPERATORS.bool?.binary.includes(expression.operator)) return 'bool';
        return (
          this.ownType(expression.left) ??
          this.ownType(expression.right) ??
          (expression.operator === '+' ? undefined : 'number')
        );
      case 'subscript':
        return this.subscriptOf(this.ownType(expression.container))?.result ?? 'number';
      case 'call':
        return this.vocabulary.functions.get(expression.name)?.[0].result;
      case 'comparison':
        return 'bool';
    }
  }

  private name({ name, position }: Of<'name'>, type: TypeName, isGuess: boolean): Typed {
    const value = this.vocabulary.constants.get(name);
    if (value !== undefined) return { kind: 'constant', type: typeOfConstant(value), value };
    const variable = this.use(name, position, type, isGuess);
    return { kind: 'variable', type: variable.type, variable };
  }

  private declareFree(name: string, position: Position, wanted: TypeName, isGuess: boolean): Variable {
    const foreign = constantOfOtherVersion(name, this.dialect);
    if (!this.free || foreign || name.startsWith(this.dialect.constantPrefix)) {
      const known = [...this.scopes.names(), ...this.vocabulary.constants.keys()];
      throw new CompileError(position, foreign ?? messages.unknownVariable(name, known));
    }
    const known = this.free.knownType(name);
    const variable = this.scopes.create(name, known ?? wanted, position, 0);
    this.free.declared(variable, isGuess && !known);
    return variable;
  }

  private requireOperator(expression: Of<'unary' | 'binary'>, type: TypeName): void {
    const { kind, operator, position } = expression;
    if (!OPERATORS[type]?.[kind].includes(operator)) {
      const own = this.ownType(expression);
      if (own && own !== type && type !== 'double') this.failType(this.check(expression, own), [type], position);
      throw new CompileError(position, messages.badOperator(operator, typeNameIn(this.dialect, type)));
    }
    if (type === 'string' && !this.dialect.expressions.includes('concatenation')) {
      throw new CompileError(position, messages.lacksFeature(FEATURE_NAMES.concatenation, this.dialect.title));
    }
  }

  private subscriptOf(container: TypeName | undefined): ExpressionFunction | undefined {
    return this.vocabulary.functions.get('[]')?.find(({ parameters }) => parameters[0] === container);
  }

  private subscript({ container, index }: Of<'subscript'>, wanted: TypeName): Typed {
    const unknown = this.ownType(index) === 'string' ? 'hash' : wanted === 'number' ? 'string' : `${wanted}-array`;
    const fn = this.subscriptOf(this.ownType(container) ?? (unknown as TypeName));
    if (fn) return this.apply(fn, [container, index]);
    return {
      kind: 'byte',
      type: 'number',
      string: this.check(container, 'string'),
      index: this.check(index, 'number'),
    };
  }

  private call({ name, args, position }: Of<'call'>): Typed {
    const { functions } = this.vocabulary;
    const [fn] = functions.get(name) ?? [];
    if (!fn) {
      const cause = functionOfOtherVersion(name, this.dialect) ?? messages.unknownFunction(name, functions.keys());
      throw new CompileError(position, cause);
    }
    if (args.length === fn.parameters.length) return this.apply(fn, args);
    throw new CompileError(position, messages.wrongArgumentCount(name, fn.parameters.length));
  }

  private apply(fn: ExpressionFunction, args: Expression[]): Typed {
    return { kind: 'call', type: fn.result, fn, args: args.map((arg, i) => this.check(arg, fn.parameters[i])) };
  }

  private comparison(comparison: Of<'comparison'>): Typed {
    const { comparator, ignoresCase, length, margin, position } = comparison;
    const own = this.ownType(comparison.left) ?? this.ownType(comparison.right);
    const type = own ?? (comparator.endsWith('every') ? 'number' : 'string');
    const [left, right] = [comparison.left, comparison.right].map((side) => this.check(side, type, !own));
    const misfit = [
      !OPERATORS[type]?.comparators.includes(comparator) && comparator,
      ignoresCase && type !== 'string' && 'case-insensitive',
      length && type !== 'string' && 'length',
      margin && (type !== 'double' || !['equal', 'not-equal'].includes(comparator)) && 'error-margin',
    ].find(Boolean);
    if (misfit) throw new CompileError(position, messages.badOperator(misfit, typeNameIn(this.dialect, type)));
    return {
      ...comparison,
      type: 'bool',
      left,
      right,
      length: length && this.check(length, 'number'),
      margin: margin && this.check(margin, 'double'),
    };
  }

  private failType(found: Typed, wanted: readonly TypeName[], position: Position): never {
    if (found.kind === 'variable') this.free?.misused(found.variable, wanted[0]);
    const named = (type: TypeName): string => typeNameIn(this.dialect, type);
    throw new CompileError(position, messages.wrongType(named(found.type), wanted.map(named)));
  }
}
