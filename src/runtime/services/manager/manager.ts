import { accessSync, constants, mkdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ApplicationFolders } from '../../apps/folders.ts';
import { buildFile, loadBuild } from '../../apps/stored-build.ts';
import { UserError } from '../../user-error.ts';
import { fitsSocketAddress, MAX_SOCKET_PATH } from '../unix-socket.ts';
import { openControl } from './control.ts';
import type { ForeignProgram } from './foreign-process.ts';
import type { ListenAddress } from './listener.ts';
import type { Log } from './pool.ts';
import type { Sizing } from './scaling.ts';
import { Service, type ServiceOptions } from './service.ts';
import { QuitSignals } from './signals.ts';

/** How long a command waits for workers to finish their requests, before it answers anyway. */
const DEPARTURE_WAIT_MS = 10_000;

/** The options of mgrg, as plain data. */
export interface ManagerOptions {
  name: string;
  folders: ApplicationFolders;
  address: ListenAddress;
  backlog: number;
  sizing: Sizing;
  checkMs: number;
  reloads: boolean;
  args: string[];
  silentHeader: boolean;
  isVerbose: boolean;
  /** Another FastCGI program to run, in place of the application's build. */
  executable?: string;
}

export function controlSocket(folders: ApplicationFolders): string {
  return join(folders.manager, 'control');
}

export function logFile(folders: ApplicationFolders): string {
  return join(folders.manager, 'log');
}

/**
 * Runs an application's FastCGI service until it is told to quit. `onStarted` gets what to tell the user.
 * Gives false at once if the application has a manager already.
 */
export async function runManager(options: ManagerOptions, onStarted: (greeting: string) => void): Promise<boolean> {
  const log = timedLog(options.isVerbose);
  const signals = new QuitSignals();
  const path = controlSocket(options.folders);
  let onQuit = (): void => {};
  const quitCommand = new Promise<void>((resolve) => {
    onQuit = resolve;
  });
  const control = await openControl(path, async (command) => {
    log.detail(`Command: ${command}`);
    const service = await opening;
    if (command === 'status') return describe(options.name, service);
    const done = command === 'quit' ? service.quit().then(onQuit) : change(command, service);
    await Promise.race([done, sleep(DEPARTURE_WAIT_MS, undefined, { ref: false })]);
    return '';
  });
  if (!control) return false;
  const opening = Service.open(serviceOptions(options, log));
  try {
    const service = await opening;
    log.notice(`Serving ${options.name} at ${describeAddress(service.address)}`);
    onStarted(greeting(options.name, service.address));
    await Promise.race([quitCommand, signals.quitOnOne(service)]);
  } finally {
    rmSync(path, { force: true });
    control.close();
  }
  log.notice('Quit');
  return true;
}

function timedLog(isVerbose: boolean): Log {
  const notice = (message: string): void => console.error(`${new Date().toISOString()} ${message}`);
  return { notice, detail: isVerbose ? notice : () => {} };
}

function serviceOptions(options: ManagerOptions, log: Log): ServiceOptions {
  const { folders, address, backlog, sizing, checkMs, args, silentHeader, executable } = options;
  const watched = executable ?? buildFile(folders);
  return {
    protocol: 'fastcgi',
    address,
    backlog,
    sizing,
    checkMs,
    log,
    spoolFolder: emptyFolder(join(folders.manager, 'spool')),
    revision: options.reloads ? () => revisionOf(watched) : undefined,
    async load() {
      if (executable) return foreignProgram({ executable, args, home: folders.home });
      const { program, settings } = await loadBuild(folders);
      return { program, settings: { ...settings, args, silentHeader } };
    },
  };
}

function emptyFolder(path: string): string {
  rmSync(path, { recursive: true, force: true });
  mkdirSync(path, { mode: 0o700 });
  return path;
}

function revisionOf(file: string): string {
  try {
    const { ino, mtimeMs } = statSync(file);
    return `${ino} ${mtimeMs}`;
  } catch {
    return 'absent';
  }
}

function foreignProgram(program: ForeignProgram): ForeignProgram {
  try {
    accessSync(program.executable, constants.X_OK);
  } catch {
    throw new UserError(`${program.executable} does not exist, or is not executable`);
  }
  return program;
}

async function change(command: 'start' | 'stop' | 'restart', service: Service): Promise<void> {
  await service[command]();
  await service.pool.departures();
}

function describeAddress(address: ListenAddress): string {
  return 'path' in address ? address.path : `${address.host ?? '*'}:${address.port}`;
}

function greeting(name: string, address: ListenAddress): string {
  const started = `Started the service ${name} at ${describeAddress(address)}`;
  if (!('path' in address) || fitsSocketAddress(address.path)) return started;
  const warning = `Fairway can reach a socket whose path is over ${MAX_SOCKET_PATH} bytes, but a web server cannot`;
  return `${started}\n${warning}: for one, use -p or a shorter FAIRWAY_HOME.`;
}

function describe(name: string, { pool, address, hasLane }: Service): string {
  return [
    'okay',
    `service ${name} ${pool.isRunning ? 'running' : 'stopped'}`,
    `address ${describeAddress(address)}`,
    `lane ${hasLane ? 'on' : 'off'}`,
    `manager ${process.pid}`,
    ...pool.workers.map(({ pid, state }) => `worker ${pid} ${state}`),
  ].join('\n');
}
