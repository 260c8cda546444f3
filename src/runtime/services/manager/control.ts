import { rmSync } from 'node:fs';
import { createServer, type Server } from 'node:net';
import { text } from 'node:stream/consumers';
import { connectUnix } from '../unix-socket.ts';
import { listenIfFree } from './listener.ts';

export const COMMANDS = ['start', 'stop', 'restart', 'status', 'quit'] as const;
export type ControlCommand = (typeof COMMANDS)[number];

export interface ControlAnswer {
  succeeded: boolean;
  message: string;
}

/**
 * Takes commands at the socket `path`: a word in, one JSON answer out. The socket is also the lock that lets an
 * application have one manager, so this gives undefined if another has it.
 */
export async function openControl(
  path: string,
  obey: (command: ControlCommand) => Promise<string>,
): Promise<Server | undefined> {
  const listening = async (): Promise<Server | undefined> => {
    const server = createServer((socket) => {
      socket.on('error', () => socket.destroy());
      socket.once('data', async (word) => socket.end(JSON.stringify(await answer(`${word}`, obey))));
    });
    return (await listenIfFree(server, path)) ? server : undefined;
  };
  const server = await listening();
  if (server || (await isManaged(path))) return server;
  // Left by a manager that was killed.
  rmSync(path, { force: true });
  return listening();
}

async function answer(word: string, obey: (command: ControlCommand) => Promise<string>): Promise<ControlAnswer> {
  const command = COMMANDS.find((known) => known === word);
  try {
    return command
      ? { succeeded: true, message: await obey(command) }
      : { succeeded: false, message: 'no such command' };
  } catch (error) {
    return { succeeded: false, message: (error as Error).message };
  }
}

export async function isManaged(path: string): Promise<boolean> {
  return (await sendCommand(path, 'ping')) !== undefined;
}

/** Undefined if no manager listens. */
export async function sendCommand(path: string, command: ControlCommand | 'ping'): Promise<ControlAnswer | undefined> {
  try {
    const socket = connectUnix(path);
    socket.write(command);
    return JSON.parse(await text(socket));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EACCES') throw error;
    return undefined;
  }
}
