import type { DialectName } from '../../runtime/dialects/dialect.ts';
import { encodeUtf8 } from '../../runtime/values/latin1.ts';
import type { Limits } from '../limits.ts';
import type { Named, RunFile, RunRequest } from '../results.ts';
import type { ScratchFolder } from '../shell/folder.ts';

/** Something that builds and runs programs. docs/adapters.md shows how to write one. */
export interface Implementation extends Named {
  /** The dialects that it builds. Examples in any other are skipped. */
  dialects: readonly DialectName[];
  /** Whether programs can reach nothing outside their scratch folder. If not, one that would try is only built. */
  isConfined: boolean;
  open(workspace: Workspace): Session;
}

/** What one example gives an implementation. */
export interface Workspace {
  dialect: DialectName;
  /** Sources, configuration and data, to be built as one application. */
  files: RunFile[];
  /** The names of its SQLite databases. Each has its configuration among `files`, under that name. */
  databases: string[];
  /** To lie where the program's relative paths start. A name that ends in "/" is a folder. */
  homeFiles: RunFile[];
  /** Whether a confined implementation should answer for the hosts and services that the example does not start. */
  usesFixtures: boolean;
  scratch: ScratchFolder;
  limits: Limits;
  /** Fires when the run is interrupted. */
  signal?: AbortSignal;
}

/** One example's use of an implementation. Throw `CannotRun` for what it does not support. */
export interface Session {
  /** Builds the workspace's files. Any status but 0 means that they do not build. */
  build(): Promise<CommandResult>;
  /** Runs one request on the command line, after `build`. */
  request(request: RunRequest): Promise<CommandResult>;
  /** Runs a page's own `gg` or `mgrg` command. Without it, only commands that come down to the two above are run. */
  command?(command: ToolCommand): Promise<CommandResult>;
  /** The real folder where an application's relative paths start, once it is created. */
  homeOf(application: string): string;
  /** Ends every process that it started, and removes what it made outside the scratch folder. */
  close(): Promise<void>;
}

export interface ToolCommand {
  /** `gg`, `rim` and `vv` are builders; `mgrg`, `mrim` and `vf` are managers. */
  tool: 'builder' | 'manager';
  args: string[];
  /** The real folder to run it in. */
  folder: string;
  environment: Record<string, string>;
  stdin: string;
}

/** Both streams are bytes, in Latin-1. */
export interface CommandResult {
  stdout: string;
  stderr: string;
  status: number;
  /** Whether an error stopped the request, where the implementation can tell. By default: whether it wrote to stderr. */
  wasStopped?: boolean;
}

/** The name of the application where the page gives none. */
export const DEFAULT_APPLICATION = 'app';

export const wasStopped = (result: CommandResult): boolean => result.wasStopped ?? result.stderr !== '';

export const printed = (stdout: string, status = 0): CommandResult => ({ stdout, stderr: '', status });
export const failed = (message: string, status = 1): CommandResult => ({
  stdout: '',
  stderr: encodeUtf8(`${message}\n`),
  status,
});
