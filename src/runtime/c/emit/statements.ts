import { fail, unsupported } from '../errors.ts';
import type { Expression, Statement, StatementOf } from '../tree.ts';
import { sizeOf } from '../types.ts';
import { type Code, integerCode } from './arithmetic.ts';
import type { ExpressionEmitter } from './expressions.ts';
import type { Module } from './module.ts';

/** The JavaScript that each jump becomes at some point of a function. */
interface Jumps {
  break?: Code;
  continue?: Code;
}

/** Writes the body of one function. Every jump names its label, so that blocks may be wrapped in loops freely. */
export class StatementEmitter {
  /** Variables that the function must declare, which say where a block with labels is to go on. */
  readonly selectors: Code[] = [];
  private labelsMade = 0;
  /** The labels of the blocks that are open. */
  private readonly gotos = new Map<string, Code>();

  constructor(
    private readonly module: Module,
    private readonly expressions: ExpressionEmitter,
  ) {}

  emit(node: Statement, jumps: Jumps): Code {
    switch (node.kind) {
      case 'expression':
        return `${this.value(node.expression)};`;
      case 'block':
        return this.block(node.body, jumps);
      case 'if':
        return this.conditional(node, jumps);
      case 'loop':
        return this.loop(node);
      case 'switch':
        return this.switch(node, jumps);
      case 'break':
      case 'continue':
        return jumps[node.kind] ?? fail(node.at, `${node.kind} is not inside a loop`);
      case 'goto':
        return this.gotos.get(node.name) ?? unsupported(node.at, `goto ${node.name}, a label of no enclosing block,`);
      case 'return':
        if (node.value?.type.kind === 'record')
          return `return clone(${this.value(node.value)}, ${sizeOf(node.value.type)});`;
        return `return${node.value ? ` ${this.value(node.value)}` : ''};`;
      default:
        return unsupported(node.at, 'a case label that is not directly inside a switch');
    }
  }

  private value(expression: Expression): Code {
    this.expressions.startStatement();
    return `(place = ${this.module.place(expression.at)}, ${this.expressions.value(expression)})`;
  }

  private test(expression: Expression): Code {
    this.expressions.startStatement();
    return `place = ${this.module.place(expression.at)}, ${this.expressions.test(expression)}`;
  }

  private newLabel(): Code {
    return `label${this.labelsMade++}`;
  }

  private block(body: Statement[], jumps: Jumps): Code {
    if (!body.some(({ kind }) => kind === 'label')) return body.map((node) => this.emit(node, jumps)).join('\n');
    return this.withLabels(body, jumps, (selector) => `${selector} = 0;`, false);
  }

  /** A block with labels is a switch on the position to go on from, in a loop that `goto` continues. */
  private withLabels(body: Statement[], jumps: Jumps, enter: (selector: Code) => Code, hasCases: boolean): Code {
    const label = this.newLabel();
    const selector = `next${this.selectors.length}`;
    this.selectors.push(selector);
    const entry = enter(selector);
    for (const [index, node] of body.entries()) {
      if (node.kind !== 'label') continue;
      if (this.gotos.has(node.name)) fail(node.at, `the label ${node.name} is defined twice`);
      this.gotos.set(node.name, `${selector} = ${index + 1}; continue ${label};`);
    }
    const lines = body.map((node, index) =>
      node.kind === 'label' || (hasCases && node.kind === 'case') ? `case ${index + 1}:` : this.emit(node, jumps),
    );
    for (const node of body) if (node.kind === 'label') this.gotos.delete(node.name);
    return `${entry}\n${label}: for (;;) { switch (${selector}) {\ncase 0:\n${lines.join('\n')}\n} break; }`;
  }

  /** A chain of `else if` is written flat, since its length has no limit. */
  private conditional({ branches, otherwise }: StatementOf<'if'>, jumps: Jumps): Code {
    const label = this.newLabel();
    const tests = branches.map(
      ({ condition, body }) => `if (${this.test(condition)}) {\n${this.emit(body, jumps)}\nbreak ${label};\n}`,
    );
    return `${label}: {\n${tests.join('\n')}\n${otherwise ? this.emit(otherwise, jumps) : ''}\n}`;
  }

  private loop({ condition, step, body, testsFirst }: StatementOf<'loop'>): Code {
    const label = this.newLabel();
    const test = condition ? this.test(condition) : '';
    const inner = this.emit(body, { break: `break ${label};`, continue: `continue ${label};` });
    if (!testsFirst) return `${label}: do {\n${inner}\n} while (${test});`;
    return `${label}: for (; ${test}; ${step ? this.value(step) : ''}) {\n${inner}\n}`;
  }

  private switch({ value, body }: StatementOf<'switch'>, outer: Jumps): Code {
    const label = this.newLabel();
    const jumps = { ...outer, break: `break ${label};` };
    const head = `switch (${this.value(value)})`;
    if (body.some(({ kind }) => kind === 'label')) {
      const enter = (selector: Code): Code => {
        const choices = body.map((node, index) =>
          node.kind === 'case' ? `${caseCode(node)} ${selector} = ${index + 1}; break;` : '',
        );
        return `${selector} = -1; ${head} { ${choices.join('')} }`;
      };
      return `${label}: {\n${this.withLabels(body, jumps, enter, true)}\n}`;
    }
    const firstCase = body.findIndex(({ kind }) => kind === 'case');
    const lines = body.map((node) => (node.kind === 'case' ? caseCode(node) : this.emit(node, jumps)));
    return `${label}: ${head} {\n${firstCase < 0 ? '' : lines.slice(firstCase).join('\n')}\n}`;
  }
}

function caseCode({ value }: StatementOf<'case'>): Code {
  return value === undefined ? 'default:' : `case ${integerCode(value)}:`;
}
