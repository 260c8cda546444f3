import type { ApplicationFolders } from '../../apps/folders.ts';
import { makeFolders } from '../../library/files.ts';
import { RequestError } from '../../request/errors.ts';
import { encodeUtf8, latin1ToBytes } from '../../values/latin1.ts';
import type { SystemHost } from '../system.ts';
import { MemoryFiles } from './files.ts';

/** Its text is Unicode. */
export interface MemoryHostOptions {
  /** Those of the application's settings. */
  folders: ApplicationFolders;
  /** What the application's home folder holds at the start. */
  files?: { path: string; content: string | Uint8Array }[];
  environment?: Record<string, string>;
}

function needsServer(what: string): () => Promise<never> {
  return () => Promise.reject(new RequestError(`${what} needs a server: it cannot run in memory`));
}

/** A machine of its own in memory, for the browser. Its files last as long as it does. */
export function memorySystemHost({ folders, files: given = [], environment = {} }: MemoryHostOptions): SystemHost {
  const files = new MemoryFiles();
  const home = encodeUtf8(folders.home);
  for (const folder of [folders.home, `${folders.files}/t`, folders.trace, folders.databases, '/tmp'])
    makeFolders(files, encodeUtf8(folder));
  for (const { path, content } of given) {
    const absolute = `${path.startsWith('/') ? '' : `${home}/`}${encodeUtf8(path)}`;
    makeFolders(files, absolute.slice(0, absolute.lastIndexOf('/')));
    files.open(absolute, 'replace').write(typeof content === 'string' ? latin1ToBytes(encodeUtf8(content)) : content);
  }
  const variables = new Map(Object.entries(environment).map(([name, value]) => [encodeUtf8(name), encodeUtf8(value)]));
  return {
    files,
    machine: {
      processId: 1,
      runDirectory: home,
      environment: (name) => variables.get(name),
      operatingSystem: () => ({ name: 'memory', version: '1' }),
      user: (name = 'user') => (name === 'user' ? { name, home } : undefined),
      runProgram: needsServer('exec-program'),
      readMultipart: needsServer('an upload'),
    },
  };
}
