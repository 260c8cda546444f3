import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, openSync } from 'node:fs';
import { executablePath } from '../../host/node/installation.ts';
import { UserError } from '../../user-error.ts';
import { isManaged } from './control.ts';
import { controlSocket, logFile, type ManagerOptions, runManager } from './manager.ts';

type Report = { greeting: string | undefined } | { failure: string };

/** Starts the manager in the background. Gives its greeting once it serves, or undefined if one runs already. */
export async function startDaemon(options: ManagerOptions): Promise<string | undefined> {
  const { folders, name } = options;
  // Asked first, so that the log of a running manager is left alone.
  if (await isManaged(controlSocket(folders))) return undefined;
  const { O_WRONLY, O_CREAT, O_TRUNC, O_APPEND } = constants;
  const log = openSync(logFile(folders), O_WRONLY | O_CREAT | O_TRUNC | O_APPEND, 0o600);
  const daemon = spawn(process.execPath, [executablePath(), 'internal-service', 'manager', name], {
    cwd: folders.home,
    env: { ...process.env, FAIRWAY_HOME: folders.root },
    detached: true,
    stdio: ['ignore', log, log, 'ipc'],
  });
  closeSync(log);
  daemon.send(options);
  const report = await new Promise<Report>((resolve, reject) => {
    daemon.on('message', resolve).on('error', reject);
    daemon.on('close', () => resolve({ failure: `the manager ended at once: see ${logFile(folders)}` }));
  });
  if (daemon.connected) daemon.disconnect();
  daemon.unref();
  if ('failure' in report) throw new UserError(report.failure);
  return report.greeting;
}

/** The life of the process that `startDaemon` starts. */
export async function runDaemon(): Promise<void> {
  const report = (message: Report): void => void process.send?.(message, undefined, undefined, () => {});
  const [options] = await once(process, 'message');
  try {
    if (!(await runManager(options, (greeting) => report({ greeting })))) report({ greeting: undefined });
  } catch (error) {
    report({ failure: (error as Error).message });
    throw error;
  }
}
