import { compareText, containsText, equalsText } from '../../library/compare.ts';
import { INTRINSICS } from '../../library/intrinsics.ts';
import type { Code, Operand, Range } from '../../table/emitter.ts';
import type { Int } from '../../values/int.ts';
import { Str } from '../../values/str.ts';
import { isScalar, type TypeName } from '../../values/types.ts';
import type { Typed, Variable } from '../check/checked-tree.ts';
import type { Comparison, Constant } from '../parse/syntax-tree.ts';
import { arithmetic, fusedRemainder, isSafeProduct, numberConstant, numberOperand } from './arithmetic.ts';
import { constantCode, type ModuleScope } from './module-scope.ts';

const RELATIONS: Record<string, Code> = {
  equal: '===',
  'not-equal': '!==',
  'lesser-than': '<',
  'lesser-equal': '<=',
  'greater-than': '>',
  'greater-equal': '>=',
};

export function variableCode({ name, id }: Variable): Code {
  return `v${id}_${name}`;
}

export function operandOf(type: TypeName, code: Code, range?: Range): Operand {
  return { type, code, text: type === 'string' ? `${code}.text` : code, range };
}

function operandsOf(operator: string, typed: Typed): Typed[] | undefined {
  const fits = typed.kind === 'binary' && typed.operator === operator && typed.type === 'number';
  return fits ? [typed.left, typed.right] : undefined;
}

/** Turns the checked expressions of one handler into JavaScript. */
export class ExpressionEmitter {
  /** How many temporaries the handler must declare. */
  mostTemporaries = 0;
  /** What is known of number variables at the place that is being emitted, by their code. */
  readonly ranges = new Map<Code, Range>();
  private temporaries = 0;

  constructor(private readonly module: ModuleScope) {}

  /** No temporary outlives the line of code that sets it, so each statement can use them again. */
  startStatement(): void {
    this.temporaries = 0;
  }

  arithmetic(operator: string, left: Operand, right: Operand): Operand {
    return arithmetic(operator, left, right, this.module, () => {
      this.mostTemporaries = Math.max(this.mostTemporaries, ++this.temporaries);
      return `t${this.temporaries}`;
    });
  }

  emit(typed: Typed): Operand {
    const { type } = typed;
    switch (typed.kind) {
      case 'constant':
        return this.constant(type, typed.value);
      case 'variable':
        return this.variable(typed.variable);
      case 'unary':
        return this.unary(typed.operator, this.emit(typed.operand));
      case 'binary':
        return (
          (typed.operator === '%' && this.remainderOfProduct(typed.left, typed.right)) ||
          this.binary(typed.operator, this.emit(typed.left), this.emit(typed.right))
        );
      case 'byte':
        return numberOperand(`${this.emit(typed.string).code}.byteAt(${this.emit(typed.index).code})`, [0, 255]);
      case 'call':
        return operandOf(type, this.module.call(typed.fn.run, ...typed.args.map((arg) => this.emit(arg).code)));
      case 'promotion': {
        const { code, range } = this.emit(typed.operand);
        return operandOf(type, range ? code : `Number(${code})`);
      }
      case 'comparison':
        return operandOf(type, `(${this.comparison(typed)})`);
    }
  }

  private constant(type: TypeName, constant: Constant): Operand {
    if (type === 'number') return numberConstant(constant as Int);
    const text = constantCode(constant);
    if (type !== 'string') return { type, code: text, text, constant };
    // Each literal is one string for the life of the process: a change in place is there when its line runs again.
    const { module } = this;
    let code: Code | undefined;
    return {
      type,
      text,
      constant,
      get code(): Code {
        code ??= module.declare('const', `new ${module.import(Str)}(${text})`);
        return code;
      },
    };
  }

  private variable(variable: Variable): Operand {
    const code = variableCode(variable);
    if (isScalar(variable.type)) return operandOf(variable.type, code, this.ranges.get(code));
    return operandOf(
      variable.type,
      `(${code} ?? ${this.module.call(INTRINSICS.failUnset, constantCode(variable.name))})`,
    );
  }

  private unary(operator: string, operand: Operand): Operand {
    if (operator === '+') return operand;
    if (operand.type !== 'number') return operandOf(operand.type, `(${operator}${operand.code})`);
    return this.arithmetic('-', numberConstant(operator === '~' ? -1 : 0), operand);
  }

  private binary(operator: string, left: Operand, right: Operand): Operand {
    const { type } = left;
    if (type === 'number') return this.arithmetic(operator, left, right);
    if (type !== 'string') return operandOf(type, `(${left.code} ${operator} ${right.code})`);
    const text = `(${left.text} + ${right.text})`;
    return { type, text, code: `new ${this.module.import(Str)}(${text})` };
  }

  private remainderOfProduct(dividend: Typed, divisor: Typed): Operand | undefined {
    const [product, addend] = operandsOf('+', dividend) ?? [dividend];
    const factors = operandsOf('*', product);
    if (!factors) return undefined;
    const [a, b] = factors.map((factor) => this.emit(factor));
    const c = addend ? this.emit(addend) : numberConstant(0);
    const modulus = this.emit(divisor);
    if (!isSafeProduct(a, b)) return fusedRemainder([a, b, c], modulus, this.module);
    return this.arithmetic('%', this.arithmetic('+', this.arithmetic('*', a, b), c), modulus);
  }

  private comparison(comparison: Comparison<Typed>): Code {
    const { comparator, ignoresCase, length, margin } = comparison;
    const left = this.emit(comparison.left);
    const right = this.emit(comparison.right);
    const not = comparator.startsWith('not-') ? '!' : '';
    if (comparator.endsWith('every')) return `${not}(${this.arithmetic('%', left, right).code} === 0)`;
    if (margin) return `Math.abs(${left.code} - ${right.code}) ${not ? '>=' : '<'} ${this.emit(margin).code}`;
    const isEquality = comparator === 'equal' || comparator === 'not-equal';
    if (left.type !== 'string' || (isEquality && !ignoresCase && !length)) {
      return `${left.text} ${RELATIONS[comparator]} ${right.text}`;
    }
    const args = [left.text, right.text, String(ignoresCase), ...(length ? [this.emit(length).code] : [])];
    if (isEquality) return not + this.module.call(equalsText, ...args);
    if (comparator.endsWith('contain')) return not + this.module.call(containsText, ...args);
    return `${this.module.call(compareText, ...args)} ${RELATIONS[comparator]} 0`;
  }
}
