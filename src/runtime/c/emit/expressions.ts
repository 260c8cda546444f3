import { matchArguments } from '../check/calls.ts';
import { checkNesting, fail } from '../errors.ts';
import type { Expression, ExpressionOf, Variable } from '../tree.ts';
import {
  type FunctionType,
  type IntegerType,
  isAggregate,
  LONG,
  type PointerType,
  signatureOf,
  sizeOf,
} from '../types.ts';
import { arithmeticCode, type Code, conversionCode, integerCode, realCode, zeroOf } from './arithmetic.ts';
import type { Module } from './module.ts';
import { addressCode, loadCode, type Place, storeCode } from './places.ts';

const JS_COMPARISON: Readonly<Record<string, string>> = { '==': '===', '!=': '!==' };
const IS_SIMPLE = /^[\w$]+$/;

/** Writes the expressions of one function, or the initial values of static variables. */
export class ExpressionEmitter {
  /** How many temporaries, `t0` and on, the function must declare. */
  temporaries = 0;
  private inUse = 0;
  private depth = 0;
  /** Counts the calls and assignments written, which shows whether an expression has any. */
  private effects = 0;
  private held: Record<'old' | 'operand', Code> = { old: '0', operand: '0' };

  constructor(
    private readonly module: Module,
    private readonly isStatic: boolean,
  ) {}

  /** Frees the temporaries of the statement before. */
  startStatement(): void {
    this.inUse = 0;
  }

  temporary(): Code {
    this.temporaries = Math.max(this.temporaries, this.inUse + 1);
    return `t${this.inUse++}`;
  }

  value(expression: Expression): Code {
    return this.nested(expression, () => this.unnested(expression));
  }

  /** A JavaScript boolean. */
  test(expression: Expression): Code {
    return this.nested(expression, () => {
      if (expression.kind === 'not') return `(!${this.test(expression.operand)})`;
      if (expression.kind === 'comparison') return this.comparison(expression);
      if (expression.kind !== 'logical') return `(${this.unnested(expression)} !== ${zeroOf(expression.type)})`;
      return `(${this.test(expression.left)} ${expression.operator} ${this.test(expression.right)})`;
    });
  }

  private nested<Result>(expression: Expression, emit: () => Result): Result {
    checkNesting(++this.depth, expression.at);
    const result = emit();
    this.depth--;
    return result;
  }

  private unnested(node: Expression): Code {
    switch (node.kind) {
      case 'integer':
        return integerCode(node.value);
      case 'real':
        return realCode(node.value);
      case 'null':
        return 'NULL';
      case 'string':
        return this.module.literal(node.text);
      case 'function':
        return this.module.functionPointer(node.symbol, node.at);
      case 'variable':
      case 'memory':
        return loadCode(this.place(node));
      case 'address':
        return node.operand.kind === 'variable' ? addressCode(this.place(node.operand)) : this.address(node.operand);
      case 'convert':
        return conversionCode(this.value(node.operand), node.operand.type, node.type);
      case 'negate':
        return `(-${this.value(node.operand)})`;
      case 'not':
      case 'comparison':
      case 'logical':
        return `(${this.test(node)} ? 1 : 0)`;
      case 'arithmetic':
        return arithmeticCode(node.operator, this.value(node.left), this.value(node.right), node.type as IntegerType);
      case 'step':
        return addressCode({ ...this.pointee(node), type: node.type });
      case 'distance':
        return `distance(${this.value(node.left)}, ${this.value(node.right)}, ${node.stride || 1})`;
      case 'conditional':
        return `(${this.test(node.condition)} ? ${this.value(node.whenTrue)} : ${this.value(node.whenFalse)})`;
      case 'sequence':
        return `(${node.operands.map((operand) => this.value(operand)).join(', ')})`;
      case 'held':
        return this.held[node.which];
      case 'assign':
        return this.assign(node);
      case 'update':
        return this.update(node);
      case 'call':
        return this.call(node);
      case 'foreign':
        return this.foreign(node);
      case 'initialize':
        return this.initialize(node);
      case 'allocate':
        return `(${this.module.nameOf(node.variable)} = allocate(${this.value(node.size)}))`;
      case 'sizeOfBlock':
        return `${this.value(node.operand)}.block.bytes.length`;
      case 'startArguments':
        return 'startArguments(rest)';
      case 'nextArgument': {
        this.effects++;
        const isNumber = zeroOf(node.type) === '0';
        const next = `nextArgument(${this.value(node.list)}, ${!isNumber})`;
        return isNumber ? conversionCode(next, LONG, node.type) : next;
      }
    }
  }

  /** Of anything but a variable: its value is its address already, except for a scalar's compound literal. */
  private address(operand: Expression): Code {
    const code = this.value(operand);
    return operand.kind === 'initialize' ? `(${code}, ${this.module.nameOf(operand.variable)})` : code;
  }

  private place(node: Expression): Place {
    if (node.kind === 'memory') return { ...this.pointee(node.pointer), bits: node.bits, type: node.type };
    const { variable, type, at } = node as ExpressionOf<'variable'>;
    if (this.isStatic && !variable.isStatic) fail(at, 'the initial value of a static variable must be a constant');
    if (variable.isStatic && !variable.definition) fail(at, `"${variable.name}" is extern, but no file defines it`);
    return placeOf(this.module, variable, type);
  }

  /** Folds the steps of a pointer into one distance. */
  private pointee(node: Expression): { pointer: Code; delta: Code } {
    if (node.kind !== 'step') return { pointer: this.value(node), delta: '0' };
    const { pointer, delta } = this.nested(node, () => this.pointee(node.pointer));
    const { count, stride } = node;
    const number = sizeOf(count.type) === 8 && count.kind !== 'integer' ? 'Number' : '';
    const more =
      count.kind === 'integer' ? `${Number(count.value) * stride}` : `${number}(${this.value(count)}) * ${stride}`;
    return { pointer, delta: delta === '0' ? more : `${delta} + ${more}` };
  }

  /** Evaluates `code` once, as one of `steps`, unless using it twice is harmless. */
  private once(code: Code, steps: Code[]): Code {
    if (IS_SIMPLE.test(code)) return code;
    const name = this.temporary();
    steps.push(`${name} = ${code}`);
    return name;
  }

  private pinned(place: Place, steps: Code[]): Place {
    return 'name' in place
      ? place
      : { ...place, pointer: this.once(place.pointer, steps), delta: this.once(place.delta, steps) };
  }

  private assign({ target, value }: ExpressionOf<'assign'>): Code {
    this.effects++;
    if (target.kind !== 'memory' || !target.bits) return storeCode(this.place(target), this.value(value));
    const steps: Code[] = [];
    const stored = this.once(this.value(value), steps);
    steps.push(storeCode(this.pinned(this.place(target), steps), stored));
    return `(${steps.join(', ')})`;
  }

  private update({ target, operand, value, yieldsOld }: ExpressionOf<'update'>): Code {
    this.effects++;
    const steps: Code[] = [];
    const operandCode = this.once(this.value(operand), steps);
    const place = this.pinned(this.place(target), steps);
    const old = yieldsOld ? this.temporary() : loadCode(place);
    if (yieldsOld) steps.push(`${old} = ${loadCode(place)}`);
    this.held = { old, operand: operandCode };
    steps.push(storeCode(place, this.value(value)), ...(yieldsOld ? [old] : []));
    return `(${steps.join(', ')})`;
  }

  private comparison({ operator, left, right }: ExpressionOf<'comparison'>): Code {
    const [first, second] = [this.value(left), this.value(right)];
    const isEquality = operator in JS_COMPARISON;
    if (left.type.kind !== 'pointer' || (isEquality && (left.kind === 'null' || right.kind === 'null'))) {
      return `(${first} ${JS_COMPARISON[operator] ?? operator} ${second})`;
    }
    if (isEquality) return `(${operator === '!=' ? '!' : ''}samePointer(${first}, ${second}))`;
    return `(comparePointers(${first}, ${second}) ${operator} 0)`;
  }

  /** C leaves the order of arguments open. Where it could matter we go from last to first, as gcc does. */
  private invoke(callee: Code, args: Expression[], waits: boolean): Code {
    const before = this.effects++;
    const codes = args.map((argument) => this.value(argument));
    const steps: Code[] = [];
    for (let index = codes.length - 1; index > 0 && this.effects > before + 1; index--) {
      const name = this.temporary();
      steps.push(`${name} = ${codes[index]}`);
      codes[index] = name;
    }
    return `(${[...steps, `${waits ? 'await ' : ''}${callee}(${codes.join(', ')})`].join(', ')})`;
  }

  private call({ callee, args, type, at }: ExpressionOf<'call'>): Code {
    const { module } = this;
    if (this.isStatic) fail(at, 'the initial value of a static variable cannot call a function');
    if (callee.kind === 'function') {
      const { symbol } = callee;
      // The caller may have seen only `f()`.
      const matched = matchArguments(symbol.name, symbol.type, args, at);
      return this.invoke(module.functionCode(symbol, at), matched, module.waiting.has(symbol));
    }
    const { parameters } = (callee.type as PointerType).target as FunctionType;
    const signature = signatureOf(type, parameters ?? args.map((argument) => argument.type));
    return this.invoke(`functionAt(${this.value(callee)}, "${signature}", true)`, args, module.pointersWait);
  }

  private foreign({ call, inputs, stores, type }: ExpressionOf<'foreign'>): Code {
    const callee = this.module.constant(`machine.foreign(${JSON.stringify(call.link)})`);
    const invocation = this.invoke(callee, inputs, call.waits);
    if (stores.length === 0 && type.kind === 'void') return invocation;
    const results = this.temporary();
    const steps = stores.map((store, index) => {
      this.held = { old: '0', operand: `${results}[${index + 1}]` };
      const { target, value } = store as ExpressionOf<'assign'>;
      const converted = this.value(value);
      return `${results}[${index + 1}] !== undefined && ${storeCode(this.place(target), converted)}`;
    });
    return `(${[`${results} = ${invocation}`, ...steps, `${results}[0]`].join(', ')})`;
  }

  private initialize({ variable, stores }: ExpressionOf<'initialize'>): Code {
    const place = placeOf(this.module, variable);
    const steps = stores.map((store) => this.value(store));
    if (isAggregate(variable.type)) steps.unshift(`fill(${addressCode(place)}, 0, ${sizeOf(variable.type)})`);
    else if (steps.length === 0) steps.push(storeCode(place, zeroOf(variable.type)));
    return `(${steps.join(', ')})`;
  }
}

export function placeOf(module: Module, variable: Variable, type = variable.type): Place {
  const name = module.nameOf(variable);
  return variable.isAddressed ? { pointer: name, delta: '0', type } : { name, type };
}
