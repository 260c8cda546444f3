import type { Dialect, ExpressionFeature } from '../../dialects/dialect.ts';
import { readCharacter, readDouble, readNumber, readString } from '../lex/literals.ts';
import type { Scanner } from '../lex/scanner.ts';
import { COMPILE_LIMITS } from '../limits.ts';
import { messages } from '../messages.ts';
import { COMPARATORS, type Comparison, type Expression } from './syntax-tree.ts';

/** C's precedence, loosest first. */
const LEVELS = [['||'], ['&&'], ['|'], ['^'], ['&'], ['+', '-'], ['*', '/', '%']];
const PRECEDENCE = new Map(LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level])));

const BINARY_OPERATOR = /\|\||&&|[-+*/%|^&]/y;
const UNARY_OPERATOR = /[-+!~]/y;
const SHORTCUT = /\$\$?|##?/y;
const CALLEE = /(?:[A-Za-z_]\w*|@)(?=\s*\()/y;
export const NAME = /[A-Za-z_]\w*/y;

const FEATURE_OF_OPERATOR: Record<string, ExpressionFeature> = {
  '||': 'logic',
  '&&': 'logic',
  '!': 'logic',
  '|': 'bitwise',
  '^': 'bitwise',
  '&': 'bitwise',
  '~': 'bitwise',
};

export const FEATURE_NAMES: Record<ExpressionFeature, string> = {
  concatenation: '"+" for strings',
  logic: 'boolean operators',
  hexadecimal: 'hexadecimal numbers',
  bitwise: 'bitwise operators',
  doubles: 'doubles',
};

/** Reads as much as makes an expression, and stops at the next clause. So a variable may have a keyword's name. */
export class ExpressionParser {
  private depth = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly dialect: Dialect,
  ) {}

  expression(loosest = 0): Expression {
    const outerDepth = this.depth;
    let left = this.unary();
    for (;;) {
      const operator = this.scanner.look(BINARY_OPERATOR) ?? '';
      const level = PRECEDENCE.get(operator) ?? -1;
      if (level < loosest) break;
      this.takeOperator(operator);
      left = { kind: 'binary', operator, left, right: this.expression(level + 1), position: left.position };
    }
    this.depth = outerDepth;
    return left;
  }

  /** Comparisons joined by `and`, or by `or`. */
  condition(acceptsBool: boolean): Expression {
    let left = this.comparison(acceptsBool);
    const conjunction = this.scanner.lookAtKeyword();
    if (conjunction !== 'and' && conjunction !== 'or') return left;
    const operator = conjunction === 'and' ? '&&' : '||';
    while (this.scanner.takeKeyword(conjunction)) {
      this.descend();
      left = { kind: 'binary', operator, left, right: this.comparison(false), position: left.position };
    }
    if (['and', 'or'].includes(this.scanner.lookAtKeyword() ?? '')) this.scanner.fail(messages.mixedConjunctions());
    return left;
  }

  private comparison(acceptsBool: boolean): Expression {
    const { scanner } = this;
    const left = this.expression();
    const comparator = COMPARATORS.find((word) => scanner.takeKeyword(word));
    if (!comparator) return acceptsBool ? left : scanner.fail(messages.needsComparison(COMPARATORS));
    const right = this.expression();
    const comparison: Comparison<Expression> = { kind: 'comparison', comparator, left, right, ignoresCase: false };
    for (;;) {
      if (!comparison.ignoresCase && scanner.takeKeyword('case-insensitive')) comparison.ignoresCase = true;
      else if (!comparison.length && scanner.takeKeyword('length')) comparison.length = this.expression();
      else if (!comparison.margin && scanner.takeKeyword('error-margin')) comparison.margin = this.expression();
      else return { ...comparison, position: left.position };
    }
  }

  private unary(): Expression {
    const { scanner } = this;
    const position = scanner.position;
    const operator = scanner.look(UNARY_OPERATOR);
    if (operator) {
      this.takeOperator(operator);
      return { kind: 'unary', operator, operand: this.unary(), position };
    }
    this.descend();
    const shortcut = scanner.take(SHORTCUT);
    if (shortcut) return { kind: 'call', name: shortcut, args: [this.unary()], position };
    let container = this.primary();
    while (scanner.takeSymbol('[')) {
      this.descend();
      container = { kind: 'subscript', container, index: this.expression(), position };
      scanner.expectSymbol(']');
    }
    return container;
  }

  private primary(): Expression {
    const { scanner } = this;
    const position = scanner.position;
    const next = scanner.peek();
    if (next === '"') return { kind: 'constant', type: 'string', value: readString(scanner), position };
    if (next === "'") return { kind: 'constant', type: 'number', value: readCharacter(scanner), position };
    if (scanner.takeSymbol('(')) {
      const inner = this.expression();
      scanner.expectSymbol(')');
      return inner;
    }
    const double = readDouble(scanner);
    if (double !== undefined) {
      this.require('doubles', position);
      return { kind: 'constant', type: 'double', value: double, position };
    }
    if (next >= '0' && next <= '9') {
      if (scanner.look(/0[xX]/y)) this.require('hexadecimal', position);
      return { kind: 'constant', type: 'number', value: readNumber(scanner), position };
    }
    const callee = scanner.take(CALLEE);
    if (callee) return { kind: 'call', name: callee, args: this.callArguments(), position };
    const name = scanner.take(NAME) ?? scanner.fail(messages.expected('a value'));
    if (name === 'true' || name === 'false')
      return { kind: 'constant', type: 'bool', value: name === 'true', position };
    return { kind: 'name', name, position };
  }

  private callArguments(): Expression[] {
    const args: Expression[] = [];
    this.scanner.expectSymbol('(');
    if (this.scanner.takeSymbol(')')) return args;
    do args.push(this.expression());
    while (this.scanner.takeSymbol(','));
    this.scanner.expectSymbol(')');
    return args;
  }

  private takeOperator(operator: string): void {
    if (operator in FEATURE_OF_OPERATOR) this.require(FEATURE_OF_OPERATOR[operator], this.scanner.position);
    this.scanner.takeSymbol(operator);
    this.descend();
  }

  private require(feature: ExpressionFeature, position: Expression['position']): void {
    if (this.dialect.expressions.includes(feature)) return;
    this.scanner.fail(messages.lacksFeature(FEATURE_NAMES[feature], this.dialect.title), position);
  }

  private descend(): void {
    const limit = COMPILE_LIMITS.expressionDepth;
    if (++this.depth > limit) this.scanner.fail(messages.tooDeep('an expression cannot be', limit));
  }
}
