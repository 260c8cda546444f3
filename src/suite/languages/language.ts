import type { DialectName } from '../../runtime/dialects/dialect.ts';
import type { Capability } from '../../runtime/program.ts';
import type { RunFile } from '../results.ts';

export interface Place {
  file: string;
  /** From 1. */
  line: number;
}

export interface StatementFact extends Place {
  name: string;
  /** The source text of each clause's values, by keyword. What follows the statement's name is under "subject". */
  clauses: Record<string, string[]>;
}

export interface VariableFact extends Place {
  name: string;
  type: string;
}

export interface DefinedVariable extends VariableFact {
  /** The last line of the statement that makes it. */
  endLine: number;
  /** The line that ends its block. */
  scopeEndLine: number;
  isUnused: boolean;
}

export interface HandlerFact extends Place {
  path: string;
  isPublic: boolean;
  /** A statement that it needs at its start, to be asked for directly. */
  lacks?: string;
  /** The line after which its body starts. */
  endLine: number;
}

/** What the planner needs to know of some code, which need not be complete. */
export interface CodeFacts {
  statements: StatementFact[];
  /** Read and never set, each at its first use. */
  free: VariableFact[];
  variables: DefinedVariable[];
  handlers: HandlerFact[];
  /** The paths that it calls or links to. */
  calledHandlers: string[];
  databases: string[];
  needs: Capability[];
}

export interface StatementInfo {
  /** What this dialect calls it. */
  title: string;
  /** Its clauses' keywords. */
  clauses: string[];
}

/** The code that the suite writes around an example, in one family of dialects. */
export interface Language {
  /** Nothing, if the code does not parse. */
  analyse(files: RunFile[]): CodeFacts | undefined;
  /** What is wrong with a SYNTAX block: one message for each clause that we do not accept. */
  checkSyntax(text: string, page: string): string[];
  /** Every statement, by the name that `analyse` gives it. */
  statements(): Map<string, StatementInfo>;
  /** What each source file must start with, which a page may take for granted. */
  firstLine?: { text: string; isIn: RegExp };
  /** The file that must hold the handler of `path`. */
  fileOf(path: string): string;
  /** The lines before and after the body of a public handler. */
  handler(path: string, body?: string[]): { opening: string[]; closing: string[] };
  /** The lines that end the blocks which a fragment leaves open. */
  missingEnds(lines: string[]): string[];
  /** `value` is source code. Nothing, if no variable of that type can be made up. */
  declare(variable: VariableFact, value: string | undefined): string | undefined;
  markUsed(name: string): string;
  call(path: string): string;
  /** `sql` is a string literal. */
  query(database: string, sql: string): string;
  /** Prints `opening`, the expression's value and `closing`. Both are string literals. */
  print(expression: string, type: string, opening: string, closing: string): string[] | undefined;
  /** Matches code that can reach outside by means that `analyse` does not report. */
  unsafeCode?: RegExp;
}

export async function languageOf(dialect: DialectName): Promise<Language> {
  if (dialect === 'vely') return (await import('./vely.ts')).velyLanguage();
  return (await import('./golf.ts')).golfLanguage(dialect);
}
