import { RequestError } from '../../request/errors.ts';
import type { Host } from '../host.ts';
import { type MemoryHostOptions, memorySystemHost } from '../memory/system-host.ts';
import { browserComputeHost } from './compute-host.ts';

function needsServer(what: string): () => never {
  return () => {
    throw new RequestError(`${what} needs a server: it cannot run in a browser`);
  };
}

/** A host for a web page: files in memory, and nothing that reaches outside it. */
export function browserHost(options: MemoryHostOptions): Host {
  return {
    ...browserComputeHost(),
    ...memorySystemHost(options),
    openSqlite: needsServer('a database'),
    connectToDatabase: needsServer('a database'),
    network: { callService: needsServer('a call to a service'), requestWeb: needsServer('call-web') },
  };
}
