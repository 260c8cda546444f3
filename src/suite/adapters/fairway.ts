import { resolve } from 'node:path';
import { invocationFor } from '../../runtime/apps/command-request.ts';
import { createFolders } from '../../runtime/apps/create.ts';
import { type ApplicationFolders, foldersOf } from '../../runtime/apps/folders.ts';
import type { Invocation } from '../../runtime/apps/invocation.ts';
import { runProgram } from '../../runtime/apps/run-program.ts';
import type { BuiltApplication } from '../../runtime/apps/stored-build.ts';
import { compile } from '../../runtime/compile.ts';
import { DIALECT_NAMES, DIALECTS, isCFile } from '../../runtime/dialects/dialect.ts';
import { fairwayVersion } from '../../runtime/host/node/installation.ts';
import { completeSettings } from '../../runtime/settings.ts';
import { UserError } from '../../runtime/user-error.ts';
import { encodeUtf8, latin1ToBytes } from '../../runtime/values/latin1.ts';
import { CannotRun } from '../limits.ts';
import type { RunRequest } from '../results.ts';
import { Machine } from '../sandbox/machine.ts';
import { SOURCE_FOLDER } from '../shell/folder.ts';
import {
  type CommandResult,
  DEFAULT_APPLICATION,
  type Implementation,
  printed,
  type Session,
  type ToolCommand,
  type Workspace,
} from './adapter.ts';
import { Capture } from './capture.ts';
import { isWithin, placeHomeFiles } from './workspace.ts';

/** Our own runtime, in this thread, on a host that reaches nothing outside the example's scratch folder. */
export function fairwayImplementation(): Implementation {
  return {
    name: 'fairway',
    version: fairwayVersion(),
    dialects: DIALECT_NAMES,
    isConfined: true,
    open: (workspace) => new FairwaySession(workspace),
  };
}

class FairwaySession implements Session {
  private readonly machine: Machine;
  /** Built in memory, so that most examples never touch the disk. */
  private built: BuiltApplication | undefined;

  constructor(private readonly workspace: Workspace) {
    this.machine = new Machine(workspace, () => this.prepareHome());
  }

  async build(): Promise<CommandResult> {
    const { dialect, files, databases } = this.workspace;
    const sources = files.filter(({ name }) => name.endsWith(DIALECTS[dialect].extension) || isCFile(name));
    const configurationOf = (database: string): string => files.find(({ name }) => name === database)?.content ?? '';
    try {
      const program = await compile(
        sources.map(({ name, content }) => ({ path: name, content })),
        {
          dialect,
          databases: databases.map((name) => ({ name, vendor: 'sqlite', configuration: configurationOf(name) })),
        },
      );
      this.built = {
        program,
        settings: completeSettings({ name: DEFAULT_APPLICATION, folders: this.foldersOf(DEFAULT_APPLICATION) }),
      };
      return printed('');
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return { stdout: '', stderr: encodeUtf8(error.message), status: 1 };
    }
  }

  async request({ path, silentHeader, environment = {} }: RunRequest): Promise<CommandResult> {
    if (!this.built) throw new Error('a request came before the build');
    const capture = new Capture(this.workspace.limits);
    const base = this.invocation(this.workspace.scratch.path + SOURCE_FOLDER, environment, '', capture);
    const request = {
      applicationPath: this.built.settings.path,
      url: path,
      silentHeader,
      method: environment.REQUEST_METHOD,
    };
    const { exitStatus, failed } = await runProgram(
      this.built,
      [],
      invocationFor(request, DIALECTS[this.workspace.dialect], base),
    );
    return this.unlessRefused({ ...capture.result(exitStatus), wasStopped: failed });
  }

  async command({ tool, args, folder, environment, stdin }: ToolCommand): Promise<CommandResult> {
    if (tool === 'manager') return (await this.machine.services()).manage(args, folder);
    // The builder reads these files itself, and not through the confined host.
    const named = [...args.join('\0').matchAll(/--(?:content|db)[=\0]([^\0]*)/g)].flatMap(([, value]) => [
      value,
      ...value.split(/[\s:]+/),
    ]);
    if (named.some((path) => !isWithin(this.workspace.scratch.path, resolve(folder, path)))) {
      throw new CannotRun('a command names a file outside its folder');
    }
    const { runBuilder } = await import('../../runtime/apps/builder/builder.ts');
    const capture = new Capture(this.workspace.limits);
    const status = await runBuilder(
      DIALECTS[this.workspace.dialect].builder,
      args,
      this.invocation(folder, environment, stdin, capture),
    );
    const result = capture.result(status);
    return this.unlessRefused({ ...result, wasStopped: /^(\S+: )?(error|gg|rim|vv): /m.test(result.stderr) });
  }

  homeOf(application: string): string {
    return this.foldersOf(application).home;
  }

  close(): Promise<void> {
    return this.machine.close();
  }

  private foldersOf(application: string): ApplicationFolders {
    return foldersOf(this.workspace.dialect, this.workspace.scratch.path, application);
  }

  private prepareHome(): void {
    if (!this.built) return;
    const { folders } = this.built.settings;
    createFolders(folders);
    placeHomeFiles(this.workspace, folders.home);
  }

  private unlessRefused(result: CommandResult): CommandResult {
    if (this.machine.refusal) throw new CannotRun(this.machine.refusal);
    return result;
  }

  private invocation(cwd: string, environment: Record<string, string>, stdin: string, capture: Capture): Invocation {
    const root = this.workspace.scratch.path;
    return {
      cwd,
      root,
      dialect: this.workspace.dialect,
      environment: { ...this.machine.environment, ...environment },
      async *stdin() {
        yield latin1ToBytes(stdin);
      },
      stdout: (data) => capture.write('stdout', data),
      stderr: (data) => capture.write('stderr', data),
      createHost: (variables) => this.machine.host(variables, cwd),
    };
  }
}
