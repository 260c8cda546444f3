import { join, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import type { ApplicationFolders } from '../../runtime/apps/folders.ts';
import type { Dialect } from '../../runtime/dialects/dialect.ts';
import { COMMANDS, type ControlCommand } from '../../runtime/services/manager/control.ts';
import type { ManagerOptions } from '../../runtime/services/manager/manager.ts';
import type { Sizing } from '../../runtime/services/manager/scaling.ts';
import { UserError } from '../../runtime/user-error.ts';
import { commandLine } from '../command.ts';
import { MAX_WORKERS, wholeNumber } from '../options.ts';

/** The options as parsed. Their letters are those of the original. */
export interface Flags {
  i?: true;
  u?: string;
  r?: string;
  f?: true;
  p?: number;
  host?: string;
  l: number;
  minWorker?: number;
  maxWorker?: number;
  t: number;
  w?: number;
  m?: ControlCommand;
  n?: true;
  g?: true;
  a?: string;
  z?: true;
  s: number;
  e?: true;
  c?: string;
  v?: true;
}

const DEFAULT_MAX_WORKERS = 20;

function defaultMinWorkers({ name }: Dialect): number {
  return name === 'vely' ? 0 : 5;
}

export function managerCommandLine(dialect: Dialect): Command {
  const tool = dialect.manager;
  const examples = [`${tool} -w 3 shop`, `${tool} -p 2300 --min-worker=0 shop`, `${tool} -m restart shop`];
  const fixed = new Option('-w <count>', 'run this many workers').argParser(wholeNumber(1, MAX_WORKERS));
  const port = new Option('-p <port>', 'listen on a TCP port').argParser(wholeNumber(1, 65535));
  return commandLine(tool, `Run and manage a ${dialect.title} application as a FastCGI service.`, examples)
    .argument('[application]', 'its name')
    .option('-i', 'create the application, with its source in this folder')
    .option('-u <user>', 'with -i: its owner; only root can name another user')
    .option('-r <group>', 'with -i: only you and this group may connect to its Unix socket')
    .addOption(new Option('-m <command>', 'give a running manager a command').choices(COMMANDS))
    .option('-f', 'stay in the foreground')
    .option('-x', 'listen on a Unix socket (the default)')
    .addOption(port.conflicts('x'))
    .option('--host <address>', 'with -p: listen on this address, and not on all')
    .option('-l <size>', 'how many connections may wait', wholeNumber(10, 65535), 400)
    .addOption(fixed.conflicts(['d', 'minWorker', 'maxWorker']))
    .option('-d', 'match the number of workers to the load (the default)')
    .option(
      '--min-worker <count>',
      `with -d: the fewest (default: ${defaultMinWorkers(dialect)})`,
      wholeNumber(0, MAX_WORKERS),
    )
    .option('--max-worker <count>', `with -d: the most (default: ${DEFAULT_MAX_WORKERS})`, wholeNumber(1, MAX_WORKERS))
    .option('-t <seconds>', 'with -d: how long spare workers stay', wholeNumber(5, 86400), 30)
    .option('-n', 'with -w: do not replace a worker that ends')
    .option('-g', 'do not reload after a build')
    .option('-a <arguments>', "the workers' arguments; single quotes group words")
    .option('-z', 'send no HTTP headers')
    .option('-s <milliseconds>', 'how often to look at the load, and for a new build', wholeNumber(100, 5000), 100)
    .option('-e', 'log every worker and command')
    .option('-c <program>', 'run another FastCGI program in place of the build')
    .option('-v', 'print the version');
}

export function managerOptions(
  flags: Flags,
  dialect: Dialect,
  name: string,
  folders: ApplicationFolders,
): ManagerOptions {
  if (flags.host !== undefined && flags.p === undefined) throw new UserError('--host goes with -p');
  return {
    name,
    folders,
    address: flags.p === undefined ? { path: folders.socket } : { host: flags.host, port: flags.p },
    backlog: flags.l,
    sizing: sizingOf(flags, dialect),
    checkMs: flags.s,
    reloads: !flags.g,
    args: splitArguments(flags.a ?? ''),
    silentHeader: flags.z ?? false,
    isVerbose: flags.e ?? false,
    executable: flags.c === undefined ? undefined : foreignExecutable(flags.c, name, folders),
  };
}

function sizingOf(flags: Flags, dialect: Dialect): Sizing {
  if (flags.w !== undefined) return { kind: 'fixed', workers: flags.w, replacesDead: !flags.n };
  const max = flags.maxWorker ?? DEFAULT_MAX_WORKERS;
  const min = flags.minWorker ?? Math.min(defaultMinWorkers(dialect), max - 1);
  if (min >= max) throw new UserError(`--max-worker (${max}) must be more than --min-worker (${min})`);
  return { kind: 'adaptive', min, max, releaseSeconds: flags.t };
}

function splitArguments(text: string): string[] {
  if (text.split("'").length % 2 === 0) throw new UserError('-a has a single quote that is never closed');
  return (text.match(/(?:'[^']*'|[^\s'])+/g) ?? []).map((word) => word.replaceAll("'", ''));
}

/** Undefined where `program` is the name that the original gives to the application's own build. */
function foreignExecutable(program: string, name: string, { build }: ApplicationFolders): string | undefined {
  const path = program.includes('/') ? resolve(program) : join(build, program);
  return ['srvc', 'fcgi'].some((extension) => path === join(build, `${name}.${extension}`)) ? undefined : path;
}
