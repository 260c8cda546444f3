import type { Dialect } from '../../dialects/dialect.ts';
import type { BuildOptions } from '../../program.ts';
import { CompileError, describeAt } from '../errors.ts';
import { messages } from '../messages.ts';
import type { StatementNode } from '../parse/syntax-tree.ts';
import type { CheckedHandler, CheckedNode, CheckedProgram } from './checked-tree.ts';
import { ClauseChecker, givenBy } from './clauses.ts';
import type { FreeVariables } from './expressions.ts';
import { registerHandler } from './handlers.ts';
import { Scopes } from './scopes.ts';

/** Resolves names and types, and rejects statements that stand in the wrong place. */
export function check(
  nodes: readonly StatementNode[],
  dialect: Dialect,
  options: BuildOptions,
  free?: FreeVariables,
): CheckedProgram {
  const program = new Checker(dialect, options, free).program(nodes);
  const mustAllBeUsed = dialect.refusesUnusedVariables && !options.allowUnusedVariables;
  const unused = mustAllBeUsed && program.variables.find(({ isUsed }) => !isUsed);
  if (unused) throw new CompileError(unused.position, messages.unusedVariable(unused.name));
  return program;
}

class Checker {
  private readonly scopes = new Scopes();
  private readonly clauses: ClauseChecker;
  private readonly handlers = new Map<string, CheckedHandler>();
  private readonly statements: CheckedNode[] = [];
  /** By statement, so that each is mentioned once. */
  private readonly warnings = new Map<string, string>();
  private readonly enclosing: StatementNode[] = [];

  constructor(
    private readonly dialect: Dialect,
    private readonly options: BuildOptions,
    free: FreeVariables | undefined,
  ) {
    this.clauses = new ClauseChecker(dialect, this.scopes, free);
  }

  program(nodes: readonly StatementNode[]): CheckedProgram {
    this.sequence(nodes);
    return {
      handlers: [...this.handlers.values()],
      statements: this.statements,
      variables: this.scopes.all,
      warnings: [...this.warnings.values()],
    };
  }

  private sequence(nodes: readonly StatementNode[]): CheckedNode[] {
    return nodes.flatMap((node) => {
      const isIncluded = node.definition.block?.isIncluded;
      if (!isIncluded) return this.statement(node);
      this.withClauses(node, []);
      if (isIncluded(givenBy(node.clauses, new Map(), this.dialect), this.options)) return this.sequence(node.body);
      this.noteUsesIn(node.body);
      return [];
    });
  }

  private statement(node: StatementNode): CheckedNode {
    const { definition } = node;
    this.checkPlace(node);
    if (definition.deprecatedIn?.includes(this.dialect.name) && !this.warnings.has(node.name)) {
      const cause = messages.deprecated(node.name, definition.replacedBy);
      this.warnings.set(node.name, describeAt(node.position, 'warning', cause));
    }
    // A handler's own clauses create variables, so its scope begins before them.
    if (definition.role) this.scopes.enter();
    const inBlock: (() => void)[] = [];
    const checked = this.withClauses(node, inBlock);
    if (definition.role) registerHandler(this.handlers, checked, definition.role, this.dialect, this.options);
    if (node.end) this.block(node, node.end, checked, inBlock);
    else this.withoutBlock(node, inBlock);
    if (definition.role) this.scopes.leave(node.end?.position.line ?? 0);
    return checked;
  }

  private withClauses(node: StatementNode, inBlock: (() => void)[]): CheckedNode {
    const { definition, name, position, lastLine } = node;
    const clauses = this.clauses.check(node.clauses, definition.clauses, inBlock);
    const checked: CheckedNode = { definition, name, position, lastLine, clauses, body: [], branches: [] };
    this.statements.push(checked);
    return checked;
  }

  private block(node: StatementNode, end: StatementNode, checked: CheckedNode, inBlock: (() => void)[]): void {
    const { sharesScope, exportsProcessScope } = node.definition.block ?? {};
    const parts = [node, ...node.branches, end];
    this.enclosing.push(node);
    for (const [index, part] of parts.slice(0, -1).entries()) {
      const checkedPart = index === 0 ? checked : this.withClauses(part, inBlock);
      if (index > 0) checked.branches.push(checkedPart);
      if (!sharesScope) this.scopes.enter();
      for (const resolve of inBlock.splice(0)) resolve();
      checkedPart.body = this.sequence(part.body);
      if (!sharesScope) this.scopes.leave(parts[index + 1].position.line, exportsProcessScope);
    }
    this.enclosing.pop();
    checked.end = this.withClauses(end, inBlock);
  }

  /** With no block to live in, such outputs end at once, and nothing could use them. */
  private withoutBlock(node: StatementNode, inBlock: (() => void)[]): void {
    if (inBlock.length === 0) return;
    const created = this.scopes.all.length;
    this.scopes.enter();
    for (const resolve of inBlock) resolve();
    this.scopes.leave(node.position.line);
    for (const variable of this.scopes.all.slice(created)) variable.isUsed = true;
  }

  private checkPlace({ definition, name, position }: StatementNode): void {
    const { enclosing } = this;
    const { needsBlock } = definition;
    const cause = [
      definition.role && enclosing.length > 0 && messages.nestedHandler(),
      !definition.role && !definition.allowedAtTop && enclosing.length === 0 && messages.outsideHandler(name),
      needsBlock &&
        !enclosing.some((open) => open.end?.definition.name === needsBlock) &&
        messages.outsideBlock(name, needsBlock),
      definition.needsLoop && !enclosing.some((open) => open.definition.block?.isLoop) && messages.outsideLoop(name),
      definition.block?.cannotNest &&
        enclosing.some((open) => open.definition === definition) &&
        messages.cannotNest(name),
    ].find(Boolean);
    if (cause) throw new CompileError(position, cause);
  }

  /** A variable that only code left out by if-defined mentions is not unused. */
  private noteUsesIn(nodes: readonly StatementNode[]): void {
    let lastLine = 0;
    for (const { position, body, branches } of nodes) {
      for (const word of position.line === lastLine ? [] : (position.sourceLine.match(/\w+/g) ?? [])) {
        const variable = this.scopes.find(word);
        if (variable) variable.isUsed = true;
      }
      lastLine = position.line;
      this.noteUsesIn([...body, ...branches]);
    }
  }
}
