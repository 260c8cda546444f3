export type { CommandResult, Implementation, Session, ToolCommand, Workspace } from './adapters/adapter.ts';
export { CannotRun, DEFAULT_LIMITS, type Limits } from './limits.ts';
export * from './results.ts';
export { runManual } from './run-manual.ts';
export { type ManualOptions, type RunOptions, Suite, type SuiteOptions } from './suite.ts';
export { storedVerdicts } from './verdicts.ts';
