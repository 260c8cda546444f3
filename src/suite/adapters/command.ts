import { basename, resolve } from 'node:path';
import { shellWords } from '../../runtime/apps/flags.ts';
import { DIALECT_NAMES } from '../../runtime/dialects/dialect.ts';
import { UserError } from '../../runtime/user-error.ts';
import { SOURCE_FOLDER } from '../shell/folder.ts';
import type { CommandResult, Implementation, Session, Workspace } from './adapter.ts';
import { runProcess } from './process.ts';
import { placeFiles, placeHomeFiles } from './workspace.ts';

/** Any program, as `COMMAND build` and `COMMAND run REQUEST` in the folder that holds the example's files. */
export function commandImplementation(commandLine: string): Implementation {
  // It will run in another folder.
  const words = shellWords(commandLine).map((word) => (/^\.\.?\//.test(word) ? resolve(word) : word));
  if (words.length === 0) throw new UserError('--impl command: needs a command after the colon');
  return {
    name: basename(words.findLast((word) => !word.startsWith('-')) ?? words[0]),
    version: 'unknown',
    dialects: DIALECT_NAMES,
    isConfined: false,
    open: (workspace) => commandSession(words, workspace),
  };
}

function commandSession(words: string[], workspace: Workspace): Session {
  const folder = workspace.scratch.locate(SOURCE_FOLDER);
  const run = (args: string[], more: Record<string, string> = {}): Promise<CommandResult> => {
    const environment = {
      ...more,
      EXAMPLE_DIALECT: workspace.dialect,
      EXAMPLE_DATABASES: workspace.databases.join(' '),
    };
    return runProcess([...words, ...args], { folder, environment }, workspace).catch((error) => {
      throw 'syscall' in error ? new UserError(`--impl: cannot start ${words[0]} (${error.code})`) : error;
    });
  };
  return {
    build: () => {
      placeHomeFiles(workspace, placeFiles(workspace));
      return run(['build']);
    },
    request: ({ path, silentHeader, environment }) =>
      run(['run', path], { ...environment, EXAMPLE_SILENT_HEADER: silentHeader ? 'yes' : 'no' }),
    homeOf: () => folder,
    close: async () => {},
  };
}
