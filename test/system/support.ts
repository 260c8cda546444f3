import { readdirSync } from 'node:fs';
import { runBuilder } from '../../src/runtime/apps/builder/builder.ts';
import { createFolders } from '../../src/runtime/apps/create.ts';
import { foldersOf } from '../../src/runtime/apps/folders.ts';
import { nodeHost } from '../../src/runtime/host/node/node-host.ts';
import { scratchFolder } from '../support/environment.ts';

/** The folders of a new application named app. */
export function newFolders(dialect = 'golf') {
  const folders = foldersOf(dialect, scratchFolder(), 'app');
  createFolders(folders);
  return folders;
}

export function filesUnder(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
}

/** Runs `gg` or `rim` in this process. */
export async function builder([tool, ...args], { cwd, root, environment = {}, stdin = '' }) {
  const result = { stdout: '', stderr: '' };
  const status = await runBuilder(tool, args, {
    cwd,
    root,
    environment,
    stdin: async function* () {
      yield Buffer.from(stdin);
    },
    stdout: (data) => (result.stdout += Buffer.from(data)),
    stderr: (data) => (result.stderr += Buffer.from(data)),
    createHost: (given) => nodeHost({ environment: given, runDirectory: cwd }),
  });
  return { ...result, status };
}
