// The package's public functions. docs/api.md describes them, and a test pins them.

export { extractManual } from '../../extract/index.ts';
export type { Block, Example, Manual, Page, StatedResult } from '../../extract/model.ts';
export { compile } from '../runtime/compile.ts';
export { CompileError } from '../runtime/compiler/errors.ts';
export type { DialectName } from '../runtime/dialects/dialect.ts';
export type { BuildOptions, CompiledProgram, SourceFile } from '../runtime/program.ts';
export { UserError } from '../runtime/user-error.ts';
export type { CommandResult, Implementation, Session, ToolCommand, Workspace } from '../suite/adapters/adapter.ts';
export { CannotRun } from '../suite/limits.ts';
export type { Result, Results } from '../suite/results.ts';
export { type RunOptions, runManual } from '../suite/suite.ts';
export { diffResults } from '../suite/tracking/diff.ts';
export { type RunRequest, type RunResult, run } from './run.ts';
