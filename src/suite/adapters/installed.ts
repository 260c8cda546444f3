import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { DIALECTS, type Dialect } from '../../runtime/dialects/dialect.ts';
import { UserError } from '../../runtime/user-error.ts';
import { DEFAULT_LIMITS } from '../limits.ts';
import type { RunRequest } from '../results.ts';
import { removeFolder, SOURCE_FOLDER } from '../shell/folder.ts';
import {
  type CommandResult,
  DEFAULT_APPLICATION,
  type Implementation,
  printed,
  type Session,
  type ToolCommand,
  type Workspace,
} from './adapter.ts';
import { runProcess } from './process.ts';
import { applicationOf, flagValue, requestArguments, withDatabases } from './tool-arguments.ts';
import { placeFiles, placeHomeFiles } from './workspace.ts';

/** Where a source file names an application. */
const NAMED_IN_SOURCE = /(\blocal\s+"|\burl-path\s+"\/|\bapp-path\s+"(?:\/[\w-]+(?=\/))*\/)([\w-]+)(?=["/?])/g;
const NAMED_IN_FLAG = /^(--?(?:app|path)=.*\/)([\w-]+)$/;
/** What the builder's script and `make` add to a compiler's message. */
const SCRIPT_NOISE = /^(Error: status \d+|make: ).*\n/gm;
const WORKER_START_MS = 300;

/** An installed `gg`, `rim` or `vv`, with its manager beside it. `builder` is its name or its path. */
export async function installedImplementation(builder: string): Promise<Implementation> {
  const { stdout } = await runProcess([builder, '-v'], {}, { limits: DEFAULT_LIMITS }).catch(() => {
    throw new UserError(`--impl ${builder}: there is no such command on PATH`);
  });
  const [, title = '', version] = /(Golf|Gliimly|RimStone|Vely) (\d[\w.]*\w|\d)/.exec(stdout) ?? [];
  const dialect = Object.values(DIALECTS).find((candidate) => candidate.title === title);
  if (!dialect) {
    throw new UserError(`--impl ${builder}: "${builder} -v" names no version of Golf, Gliimly, RimStone or Vely`);
  }
  const manager = builder.includes('/') ? join(dirname(builder), dialect.manager) : dialect.manager;
  return {
    name: dialect.name,
    version,
    dialects: [dialect.name],
    isConfined: false,
    open: (workspace) => new InstalledSession(workspace, dialect, { builder, manager }),
  };
}

/** Each application gets a new name, so that no example can touch one of the user's own or another example's. */
class InstalledSession implements Session {
  private readonly prefix = `fw${randomBytes(4).toString('hex')}`;
  /** The real name of each application, by the page's name for it. */
  private readonly names = new Map<string, string>();
  /** By real name: its folder, then its build folder. */
  private readonly folders = new Map<string, [string, string]>();
  private readonly started = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly dialect: Dialect,
    private readonly tools: Record<ToolCommand['tool'], string>,
  ) {}

  async build(): Promise<CommandResult> {
    const place = { folder: placeFiles(this.workspace), environment: {}, stdin: '' };
    await this.create(DEFAULT_APPLICATION, place.folder);
    placeHomeFiles(this.workspace, this.homeOf(DEFAULT_APPLICATION));
    return this.command({ ...place, tool: 'builder', args: withDatabases(['-q'], this.workspace.databases) });
  }

  request(request: RunRequest): Promise<CommandResult> {
    const { environment = {} } = request;
    const method = environment.REQUEST_METHOD ? [`--method=${environment.REQUEST_METHOD}`] : [];
    const args = [...requestArguments(request), ...method];
    const folder = this.workspace.scratch.locate(SOURCE_FOLDER);
    return this.command({ tool: 'builder', args, folder, environment, stdin: '' });
  }

  async command(command: ToolCommand): Promise<CommandResult> {
    const { tool, args, folder } = command;
    const named = tool === 'manager' ? applicationOf(args) : flagValue(args, '-k');
    if (named !== undefined && (tool === 'builder' || args.includes('-i'))) {
      await this.create(named, folder);
      if (tool === 'manager' || !args.includes('-q')) return printed('');
    }
    if (args.includes('-q')) this.renameInSources(folder);
    const renamed = args.map((arg) =>
      arg === named ? this.realName(arg) : arg.replace(NAMED_IN_FLAG, (_, start, name) => start + this.realName(name)),
    );
    const starts = tool === 'manager' && named !== undefined && flagValue(args, '-m') !== 'quit';
    if (starts) this.started.add(this.realName(named));
    const result = await runProcess(
      [this.tools[tool], ...renamed.filter((arg) => tool !== 'manager' || arg !== '-f')],
      command,
      this.workspace,
    );
    if (starts) await pause(WORKER_START_MS);
    return this.asPageSeesIt(result, args.includes('-q'));
  }

  homeOf(application: string): string {
    return join(this.folders.get(this.realName(application))?.[0] ?? this.workspace.scratch.path, 'app');
  }

  async close(): Promise<void> {
    const { limits } = this.workspace;
    for (const name of this.started) {
      await runProcess([this.tools.manager, '-m', 'quit', name], {}, { limits }).catch(() => {});
    }
    for (const folder of [...this.folders.values()].flat()) removeFolder(folder);
  }

  private realName(name: string): string {
    if (!this.names.has(name)) this.names.set(name, `${this.prefix}n${this.names.size}x`);
    return this.names.get(name) as string;
  }

  private asPageSeesIt(result: CommandResult, isBuild: boolean): CommandResult {
    const [stdout, stderr] = [this.withPageNames(result.stdout), this.withPageNames(result.stderr)];
    // A build's errors may come on either stream.
    if (isBuild) return { stdout: '', stderr: (stdout + stderr).replace(SCRIPT_NOISE, ''), status: result.status };
    // Only standard error shows that a request was stopped, unless the program itself prints there.
    const printsErrors = this.workspace.files.some(({ content }) => /\bto-error\b/.test(content));
    return {
      ...result,
      stdout,
      stderr,
      wasStopped: printsErrors ? /^File \[|fault|abort/im.test(stderr) : stderr !== '',
    };
  }

  private withPageNames(text: string): string {
    return [...this.names].reduce((result, [name, real]) => result.replaceAll(real, name), text);
  }

  private async create(application: string, folder: string): Promise<void> {
    const name = this.realName(application);
    const { builder, manager } = this.tools;
    // Vely has no way to make an application but as root, and the user must ask for that.
    const sudo = process.env.FAIRWAY_SUDO ? [process.env.FAIRWAY_SUDO] : [];
    const command =
      this.dialect.name === 'vely' ? [...sudo, manager, '-i', '-u', userInfo().username, name] : [builder, '-k', name];
    // It is not interrupted, so that whatever it makes is known and can be removed.
    const { limits } = this.workspace;
    const created = await runProcess(command, { folder }, { limits });
    const script = await runProcess([builder, '-r', `--app=/${name}`, '--req=/x'], { folder }, { limits });
    const build = new RegExp(`(/[^\\s']*/(?:bld/${name}|${name}/\\.bld))/${name}\\b`).exec(script.stdout)?.[1];
    if (created.status !== 0 || !build) {
      throw new UserError(
        `"${command.join(' ')}" did not create an application: ${created.stderr || created.stdout}`.trim(),
      );
    }
    this.folders.set(name, [basename(build) === '.bld' ? dirname(build) : join(build, '../..', name), build]);
  }

  private renameInSources(folder: string): void {
    const rename = (found: string, start: string, name: string): string =>
      name.startsWith(this.prefix) ? found : start + this.realName(name);
    for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
      if (!name.endsWith(this.dialect.extension)) continue;
      const text = readFileSync(join(folder, name), 'latin1');
      const renamed = text.replace(NAMED_IN_SOURCE, rename);
      if (renamed !== text) writeFileSync(join(folder, name), renamed, 'latin1');
    }
  }
}
