import { check } from '../compiler/check/check.ts';
import type { CheckedClauses, CheckedNode, CheckedProgram, Variable } from '../compiler/check/checked-tree.ts';
import type { FreeVariables } from '../compiler/check/expressions.ts';
import { lex } from '../compiler/lex/lex.ts';
import { parse } from '../compiler/parse/parse.ts';
import { detectDialect } from '../dialects/detect.ts';
import { DIALECTS, type Dialect } from '../dialects/dialect.ts';
import type { BuildOptions, Capability, SourceFile } from '../program.ts';
import type { SourceLine } from '../request/errors.ts';
import { type Clauses, keywordsOf } from '../table/clauses.ts';
import { decodeUtf8 } from '../values/latin1.ts';
import type { TypeName } from '../values/types.ts';

export interface VariableUse extends SourceLine {
  name: string;
  type: TypeName;
  /** The line of the statement that ends its block: it is still visible just before. */
  scopeEndLine: number;
}

export interface StatementUse extends SourceLine {
  /** Its name in the table, whatever this dialect calls it. */
  name: string;
  endLine: number;
  /** The line of the statement that ends its block, if it has one. */
  blockEndLine?: number;
  /** The source text of each value, by the clause's proper keyword or `subject`. Items add their own clauses. */
  clauses: Record<string, string[]>;
}

/** What a program uses and what it lacks. */
export interface Analysis {
  /** Used but never created, each with the type that its uses demand. */
  free: VariableUse[];
  variables: VariableUse[];
  unused: VariableUse[];
  statements: StatementUse[];
  handlers: (SourceLine & { path: string; isPublic: boolean })[];
  /** The paths that the program names as constants, whether it defines them or not. */
  calledHandlers: string[];
  /** The names that follow `@`. */
  databases: string[];
  needs: Capability[];
}

/** A free variable whose first use leaves its type open is guessed at. A later use may know better. */
class Guesses implements FreeVariables {
  readonly settled = new Map<string, TypeName>();
  found: Variable[] = [];
  private readonly guessed = new Set<Variable>();

  knownType(name: string): TypeName | undefined {
    return this.settled.get(name);
  }

  declared(variable: Variable, isGuess: boolean): void {
    this.found.push(variable);
    if (isGuess) this.guessed.add(variable);
  }

  misused(variable: Variable, wanted: TypeName): void {
    if (this.guessed.has(variable)) this.settled.set(variable.name, wanted);
  }
}

/**
 * Checks code that need not be whole: free and unused variables, and missing handlers and databases, are reported
 * and are no errors. Anything else that is wrong throws a `CompileError`.
 */
export function analyse(files: readonly SourceFile[], options: BuildOptions = {}): Analysis {
  const dialect = options.dialect ? DIALECTS[options.dialect] : detectDialect(files);
  const nodes = files.flatMap((file) => parse(lex(file), dialect));
  const lenient: BuildOptions = { ...options, allowUnusedVariables: true, handlerFiles: 'any' };
  for (const guesses = new Guesses(); ; guesses.found = []) {
    const settledBefore = guesses.settled.size;
    try {
      return summarise(check(nodes, dialect, lenient, guesses), guesses.found, dialect);
    } catch (error) {
      if (guesses.settled.size === settledBefore) throw error;
    }
  }
}

const NAME_A_HANDLER = ['call-handler', 'print-path', 'p-path'];

function summarise({ statements, variables, handlers }: CheckedProgram, free: Variable[], dialect: Dialect): Analysis {
  const uses = statements.map((node) => statementUse(node, dialect));
  const paths = statements
    .filter(({ definition }) => NAME_A_HANDLER.includes(definition.name))
    .map(({ clauses }) => clauses.get('subject')?.value)
    .flatMap((path) => (path?.kind === 'constant' ? String(path.value) : []));
  return {
    free: free.map(variableUse),
    variables: variables.map(variableUse),
    unused: variables.filter(({ isUsed }) => !isUsed).map(variableUse),
    statements: uses,
    handlers: handlers
      .filter(({ role }) => role === 'handler')
      .map(({ path, isPublic, node }) => ({ path, isPublic, file: node.position.file, line: node.position.line })),
    calledHandlers: [...new Set(paths)],
    databases: [...new Set(uses.flatMap(({ clauses }) => clauses['@'] ?? []))],
    needs: [...new Set(statements.flatMap(({ definition }) => definition.needs ?? []))],
  };
}

function variableUse({ name, type, position: { file, line }, scopeEndLine }: Variable): VariableUse {
  return { name, type, file, line, scopeEndLine };
}

function statementUse({ definition, position, lastLine, clauses, end }: CheckedNode, dialect: Dialect): StatementUse {
  const sources: StatementUse['clauses'] = {};
  const collect = (given: CheckedClauses, declared: Clauses, subjectName: string): void => {
    for (const [key, { source, items }] of given) {
      const [keyword = subjectName] = keywordsOf(key, declared[key], dialect.name);
      if (source === undefined) continue;
      sources[keyword] ??= [];
      if (!items) sources[keyword].push(decodeUtf8(source));
      for (const item of items ?? []) collect(item, declared[key].options.clauses ?? {}, keyword);
    }
  };
  collect(clauses, definition.clauses, 'subject');
  const { file, line } = position;
  return { name: definition.name, file, line, endLine: lastLine, blockEndLine: end?.position.line, clauses: sources };
}
