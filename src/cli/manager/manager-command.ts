import { applicationExists, checkApplicationName, createApplication } from '../../runtime/apps/create.ts';
import { type ApplicationFolders, foldersOf } from '../../runtime/apps/folders.ts';
import { fairwayHome } from '../../runtime/apps/process-invocation.ts';
import { DIALECTS, type Dialect, type DialectName } from '../../runtime/dialects/dialect.ts';
import { fairwayVersion } from '../../runtime/host/node/installation.ts';
import { type ControlCommand, sendCommand } from '../../runtime/services/manager/control.ts';
import { startDaemon } from '../../runtime/services/manager/daemon.ts';
import { controlSocket, type ManagerOptions, runManager } from '../../runtime/services/manager/manager.ts';
import { asUser, restrictToGroup } from '../../runtime/services/manager/ownership.ts';
import { isUsersFault, UserError } from '../../runtime/user-error.ts';
import { runCommand } from '../command.ts';
import { type Flags, managerCommandLine, managerOptions } from './manager-options.ts';

/** The original's exit statuses, which scripts and systemd units rely on. */
const ALREADY_RUNNING = 1;
const FAILED = 255;

/** mgrg, mrim or vf. */
export async function runManagerCommand(dialectName: DialectName, args: string[]): Promise<number> {
  const dialect = DIALECTS[dialectName];
  const command = managerCommandLine(dialect);
  try {
    const status = await runCommand(command, args, () => act(dialect, command.opts<Flags>(), command.args[0]));
    return status > ALREADY_RUNNING ? FAILED : status;
  } catch (error) {
    if (!isUsersFault(error)) throw error;
    console.error(`${dialect.manager}: ${error.message}`);
    return FAILED;
  }
}

async function act(dialect: Dialect, flags: Flags, name: string | undefined): Promise<number> {
  if (flags.v) {
    console.log(
      `Fairway ${fairwayVersion()}, as the ${dialect.manager} of ${dialect.title} ${dialect.version}. Apache-2.0.`,
    );
    return 0;
  }
  if (name === undefined) throw new UserError(`name an application, or try "${dialect.manager} -h"`);
  if (flags.i) return create(flags, dialect, name);
  const folders = foldersOf(dialect.name, fairwayHome(process.env), checkApplicationName(name));
  if (flags.u !== undefined || flags.r !== undefined) throw new UserError('-u and -r go with -i');
  if (flags.m) return instruct(flags.m, name, folders);
  const options = managerOptions(flags, dialect, name, folders);
  if (!applicationExists(folders)) {
    throw new UserError(
      `there is no application ${name} in ${folders.root}: create it with "${dialect.manager} -i ${name}"`,
    );
  }
  if (await launch(options, flags.f ?? false)) return 0;
  console.error(`${dialect.manager}: ${name} is running already`);
  return ALREADY_RUNNING;
}

function create({ u: owner, r: group }: Flags, dialect: Dialect, name: string): number {
  const { socket } = asUser(owner, (environment) => {
    const folders = foldersOf(dialect.name, fairwayHome(environment), name);
    createApplication(name, folders, process.cwd());
    return folders;
  });
  if (group !== undefined) restrictToGroup(socket, group);
  return 0;
}

async function instruct(command: ControlCommand, name: string, folders: ApplicationFolders): Promise<number> {
  const answer = await sendCommand(controlSocket(folders), command);
  if (!answer && command === 'quit') return 0;
  if (!answer?.succeeded) throw new UserError(answer?.message ?? `${name} has no manager running`);
  if (answer.message) console.log(answer.message);
  return 0;
}

/** False if the application has a manager already. */
async function launch(options: ManagerOptions, isForeground: boolean): Promise<boolean> {
  if (isForeground) return runManager(options, console.log);
  const greeting = await startDaemon(options);
  if (greeting !== undefined) console.log(greeting);
  return greeting !== undefined;
}
