import { makeFolders } from '../../library/files.ts';
import { RequestError } from '../../request/errors.ts';
import type { Host } from '../host.ts';
import { type MemoryHostOptions, memorySystemHost } from '../memory/system-host.ts';
import { browserComputeHost } from './compute-host.ts';

/** Where a program is taken to have been started, as on a real machine somewhere other than its home. */
const RUN_DIRECTORY = '/work';

function needsServer(what: string): () => never {
  return () => {
    throw new RequestError(`${what} needs a server: it cannot run in a browser`);
  };
}

/** A host for a web page: files in memory, and nothing that reaches outside it. */
export function browserHost(options: MemoryHostOptions): Host {
  const { files, machine } = memorySystemHost(options);
  makeFolders(files, RUN_DIRECTORY);
  return {
    ...browserComputeHost(),
    files,
    machine: { ...machine, runDirectory: RUN_DIRECTORY },
    openSqlite: needsServer('a database'),
    connectToDatabase: needsServer('a database'),
    network: { callService: needsServer('a call to a service'), requestWeb: needsServer('call-web') },
  };
}
