import { once } from 'node:events';
import { chmodSync, linkSync, renameSync, rmSync } from 'node:fs';
import type { Server } from 'node:net';
import { dirname, join } from 'node:path';
import { UserError } from '../../user-error.ts';
import { withShortPath } from '../unix-socket.ts';

/** With no host, a port is open on every interface. */
export type ListenAddress = { path: string } | { host?: string; port: number };

export async function listen(server: Server, address: ListenAddress, backlog: number): Promise<void> {
  if ('path' in address) {
    // As with a port, anyone who can reach the socket may connect. Its folder says who can.
    renameSync(await listenBeside(server, address.path, 0o666, backlog), address.path);
    return;
  }
  try {
    await once(server.listen({ ...address, backlog }), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'another program is using it' : message;
    throw new UserError(`cannot listen on port ${address.port}: ${cause}`);
  }
}

/** Listens at `path`, for its owner alone, unless a file is there. */
export async function listenIfFree(server: Server, path: string): Promise<boolean> {
  const temporary = await listenBeside(server, path, 0o600);
  try {
    linkSync(temporary, path);
    return true;
  } catch (error) {
    server.close();
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Listens under a passing name, so that the real one appears whole and Node does not remove it on closing. */
async function listenBeside(server: Server, path: string, mode: number, backlog?: number): Promise<string> {
  const temporary = join(dirname(path), `.${process.pid}`);
  rmSync(temporary, { force: true });
  withShortPath(temporary, (shortPath) => server.listen({ path: shortPath, backlog }));
  await once(server, 'listening');
  chmodSync(temporary, mode);
  return temporary;
}
