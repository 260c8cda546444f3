import { type Dialect, typeNameIn } from '../../dialects/dialect.ts';
import { handlerKey } from '../../library/handler-path.ts';
import { INTRINSICS } from '../../library/intrinsics.ts';
import type { BuildOptions } from '../../program.ts';
import type { Clauses } from '../../table/clauses.ts';
import type { BlockPart, Code, Emitter, LibraryFunction, Operand, Range, Target } from '../../table/emitter.ts';
import { encodeUtf8 } from '../../values/latin1.ts';
import { Str } from '../../values/str.ts';
import type { TypeName } from '../../values/types.ts';
import type { CheckedClause, CheckedClauses, CheckedNode, Variable } from '../check/checked-tree.ts';
import { CompileError, type Position } from '../errors.ts';
import { messages } from '../messages.ts';
import { mayChange, outputsOf } from './assignments.ts';
import { type ExpressionEmitter, operandOf, variableCode } from './expressions.ts';
import type { HandlerCode } from './handler-code.ts';
import { constantCode, type ModuleScope } from './module-scope.ts';
import { parameterVariable } from './parameters.ts';
import { emitRun } from './run-statement.ts';

/** What the statements of one handler share. */
export interface EmitContext {
  dialect: Dialect;
  options: BuildOptions;
  module: ModuleScope;
  /** The request handlers by `handlerKey`, each with the name of its function. */
  routes: Map<string, { path: string; name: Code }>;
  parameters: Map<string, { slot: number; type: TypeName; position: Position }>;
  handlerPath: string;
  code: HandlerCode;
  expressions: ExpressionEmitter;
}

/** Emits one statement, and through `body` those in its block. */
export class StatementEmitter implements Emitter {
  readonly dialect: Dialect;
  readonly options: BuildOptions;
  readonly file: string;
  readonly line: number;
  readonly handlerPath: string;

  constructor(
    private readonly node: CheckedNode,
    private readonly context: EmitContext,
  ) {
    ({ dialect: this.dialect, options: this.options, handlerPath: this.handlerPath } = context);
    this.file = node.position.file;
    this.line = node.lastLine;
  }

  emit(): void {
    const { definition, clauses } = this.node;
    this.context.expressions.startStatement();
    // A local that only a catch block reads costs nothing once V8 has optimised the handler.
    if (definition.name !== '@') this.write(`line = ${this.node.position.line};`);
    const operands = this.operands(clauses, definition.clauses) as never;
    definition.validate?.(this, operands);
    if (definition.emit) definition.emit(this, operands);
    else if (definition.run) emitRun(this, definition, operands);
  }

  write(code: Code): void {
    this.context.code.write(code);
  }

  print(latin1: string): void {
    this.context.code.print(latin1);
  }

  call(fn: LibraryFunction, ...args: Code[]): Code {
    return this.context.module.call(fn, ...args);
  }

  wait(promise: Code): Code {
    this.context.code.waits = true;
    return `(await ${promise})`;
  }

  constant(value: unknown): Code {
    return constantCode(value);
  }

  hold(code: Code): Code {
    const name = this.context.code.newLocal();
    this.write(`var ${name} = ${code};`);
    return name;
  }

  persistent(initial: Code): Code {
    return this.context.module.declare('let', initial);
  }

  arithmetic(operator: string, left: Operand, right: Operand): Operand {
    return this.context.expressions.arithmetic(operator, left, right);
  }

  operand(type: TypeName, code: Code, range?: Range): Operand {
    return operandOf(type, code, range);
  }

  newString(text: Code): Code {
    return `new ${this.context.module.import(Str)}(${text})`;
  }

  emptyValue(type: TypeName): Code {
    if (type === 'string') return `${this.context.module.import(Str)}.EMPTY`;
    return type === 'number' || type === 'double' ? '0' : type === 'bool' ? 'false' : 'null';
  }

  setStatus(target: Target | undefined, status: Code, problem: Code = 'undefined'): void {
    if (target) {
      this.write(`${target.code} = ${status};`);
      return;
    }
    const held = this.hold(status);
    const failure = this.call(INTRINSICS.failUnchecked, 'request', constantCode(this.node.name), held, problem);
    this.write(`if (${held} < 0) ${failure};`);
  }

  fail(cause: string): never {
    throw new CompileError(this.node.position, cause);
  }

  body(bounded?: { target: Target; range: Range }): void {
    const { ranges } = this.context.expressions;
    if (bounded) ranges.set(bounded.target.code, bounded.range);
    this.emitAll(this.node.body);
    if (bounded) ranges.delete(bounded.target.code);
  }

  bodyMayChange({ code }: Target): boolean {
    const variable = outputsOf(this.node.clauses).find((each) => variableCode(each) === code) as Variable;
    return mayChange(this.node.body, variable);
  }

  get branches(): BlockPart[] {
    return this.node.branches.map((branch) => this.blockPart(branch));
  }

  get end(): BlockPart | undefined {
    return this.node.end && this.blockPart(this.node.end);
  }

  parameter(name: string, type: TypeName): Code {
    const { parameters } = this.context;
    const first = parameters.get(name) ?? { slot: parameters.size, type, position: this.node.position };
    parameters.set(name, first);
    if (this.dialect.strictParameters && first.type !== type) {
      const [has, wanted] = [first.type, type].map((each) => typeNameIn(this.dialect, each));
      const { file, line } = first.position;
      this.fail(messages.parameterHasOtherType(name, has, wanted, encodeUtf8(file), line));
    }
    return parameterVariable(first.slot);
  }

  requireHandler(path: string): { path: string; name: Code } {
    const { routes } = this.context;
    const known = (): string[] => [...routes.values()].map((route) => route.path);
    return routes.get(handlerKey(path)) ?? this.fail(messages.unknownHandler(path, known()));
  }

  callHandler({ constant, text }: Operand): void {
    const callee = constant === undefined ? undefined : this.requireHandler(constant as string);
    const fn = callee?.name ?? this.call(INTRINSICS.findHandler, 'request', text);
    this.context.code.write({ callee: callee?.path, code: `${fn}(request, depth + 1)` });
  }

  private emitAll(nodes: CheckedNode[]): void {
    for (const node of nodes) new StatementEmitter(node, this.context).emit();
  }

  private blockPart({ clauses, definition, position, body }: CheckedNode): BlockPart {
    return {
      operands: this.operands(clauses, definition.clauses),
      markLine: `line = ${position.line}`,
      body: () => this.emitAll(body),
      fail(cause: string): never {
        throw new CompileError(position, cause);
      },
    };
  }

  private operands(checked: CheckedClauses, clauses: Clauses): Record<string, unknown> {
    const operands: Record<string, unknown> = {};
    for (const [key, { kind, options }] of Object.entries(clauses)) {
      const clause = checked.get(key);
      operands[key] = kind === 'flag' ? clause !== undefined : clause && this.operandOfClause(clause, options.clauses);
    }
    return operands;
  }

  private operandOfClause({ value, variable, isNew, word, list, items }: CheckedClause, inner: Clauses = {}): unknown {
    const { expressions } = this.context;
    if (value) return expressions.emit(value);
    if (variable) return this.target(variable, isNew ?? false);
    return (
      list?.map((element) => expressions.emit(element)) ?? items?.map((item) => this.operands(item, inner)) ?? word
    );
  }

  /** Variables are `var`s with unique names, so JavaScript's blocks need not match Golf's. */
  private target(variable: Variable, isNew: boolean): Target {
    const { name, type, isProcessScope } = variable;
    const code = variableCode(variable);
    if (isNew && isProcessScope) this.context.module.declare('let', this.emptyValue(type), code);
    else if (isNew) this.write(`var ${code} = ${this.emptyValue(type)};`);
    return { name, type, code, isNew };
  }
}
