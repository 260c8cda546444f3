import { readdirSync } from 'node:fs';
import { DIALECTS } from '../../runtime/dialects/dialect.ts';
import {
  type CommandResult,
  DEFAULT_APPLICATION,
  type Session,
  type ToolCommand,
  type Workspace,
  wasStopped,
} from '../adapters/adapter.ts';
import { applicationOf, flagValue, requestArguments, withDatabases } from '../adapters/tool-arguments.ts';
import { placeFiles, placeHomeFiles } from '../adapters/workspace.ts';
import { CannotRun } from '../limits.ts';
import { literally } from '../literally.ts';
import { headerVariable } from '../plan/actions.ts';
import type { Plan } from '../plan/plan.ts';
import type { RunRequest } from '../results.ts';
import { onlyPrepares } from '../shell/allow-list.ts';
import { parseCurl } from '../shell/curl.ts';
import type { Invocation, Shell } from '../shell/interpreter.ts';
import { plainCommand } from './plain-commands.ts';

const BODY_FILE = '.request-body';

type Context = Pick<Invocation, 'shell' | 'environment' | 'stdin'>;

/** Runs a page's `gg` and `mgrg` commands, after whichever of create, build and start the page leaves to its reader. */
export class Workbench {
  /** What the first build that failed said. */
  buildError: string | undefined;
  /** What the first request that was stopped said. */
  requestError: string | undefined;
  hasBuilt = false;
  /** The application that was last created. */
  application = DEFAULT_APPLICATION;
  private readonly applications = new Map<string, string>();
  private readonly built = new Set<string>();
  private readonly prepared = new Set<string>();
  private readonly started = new Set<string>();

  constructor(
    private readonly plan: Plan,
    private readonly workspace: Workspace,
    private readonly session: Session,
  ) {}

  async builder({ args, ...context }: Invocation): Promise<CommandResult> {
    const created = flagValue(args, '-k');
    if (created) this.register(context.shell, created);
    if (args.includes('-q')) return this.build(args, context);
    if (args.includes('-r')) {
      const name = flagValue(args, '--app')?.split('/').at(-1) || this.applications.get(context.shell.folder);
      await this.ensureBuilt(context, name);
      if (args.some((arg) => /^--serv(ice|er)$/.test(arg)) && args.includes('--exec')) {
        await this.ensureStarted(context, name ?? this.application);
      }
    }
    const result = await this.run('builder', args, context);
    if (args.includes('-r') && wasStopped(result)) this.requestError ??= result.stderr;
    return result;
  }

  async manager({ args, ...context }: Invocation): Promise<CommandResult> {
    const name = applicationOf(args);
    if (name && args.includes('-i')) this.register(context.shell, name);
    else if (name && !args.includes('-m')) {
      await this.ensureBuilt(context, name);
      this.started.add(name);
    }
    return this.run('manager', args, context);
  }

  request(request: RunRequest, shell: Shell): Promise<CommandResult> {
    const args = requestArguments(request);
    return this.builder({ args, shell, stdin: '', environment: { ...shell.environment, ...request.environment } });
  }

  /** Stands in for a web server in front of the example's own application. */
  async curl({ args, ...context }: Invocation): Promise<CommandResult> {
    const { shell } = context;
    const { target, method, headers, body, showsHeader } = parseCurl(args, (name) =>
      shell.files.read(shell.resolve(name)),
    );
    await this.ensureBuilt(context, this.applications.size === 0 ? target.split(/[/?]/)[1] : undefined);
    const built = [...this.built].map(literally).join('|');
    const [, path, name, url] = new RegExp(`^(.*?/(${built}))([/?].*|$)`).exec(target) ?? [];
    if (!name) throw new CannotRun('`curl` names a site that the example does not start');
    const request = ['-r', `--app=${path}`, `--req=${url}`, `--method=${method}`, '--exec'];
    if (this.started.has(name)) request.push(this.plan.dialect === 'vely' ? '--server' : '--service');
    if (!showsHeader) request.push('--silent-header');
    if (body !== undefined) {
      shell.files.write(shell.resolve(BODY_FILE), body);
      const type =
        headers.find(([header]) => /^content-type$/i.test(header))?.[1] ?? 'application/x-www-form-urlencoded';
      request.push(`--content=${BODY_FILE}`, `--content-type=${type}`);
    }
    const environment = Object.fromEntries(headers.map(([header, value]) => [headerVariable(header), value]));
    return { ...(await this.builder({ args: request, shell, environment, stdin: '' })), status: 0 };
  }

  /** Builds the sources of the shell's folder, unless `name` or that folder's application was built already. */
  private async ensureBuilt(context: Context, name?: string): Promise<void> {
    const here = this.applications.get(context.shell.folder);
    if (this.built.has(name ?? here ?? '') || (name && name !== here && this.applications.size > 0)) return;
    if (!here) await this.create(context, name);
    await this.build(['-q'], context);
  }

  private async ensureStarted(context: Context, name: string): Promise<void> {
    if (this.started.size === 0 && this.built.has(name)) await this.manager({ ...context, args: ['-w', '1', name] });
  }

  private register(shell: Shell, name: string): void {
    this.applications.set(shell.folder, name);
    this.application = name;
  }

  private async create(context: Context, name = DEFAULT_APPLICATION): Promise<void> {
    this.register(context.shell, name);
    await this.run('manager', ['-i', '-u', 'user', name], context);
  }

  private async build(args: string[], context: Context): Promise<CommandResult> {
    const { folder } = context.shell;
    if (!this.applications.has(folder)) await this.create(context);
    const name = this.applications.get(folder) ?? DEFAULT_APPLICATION;
    this.ensureSources(folder);
    const result = await this.run('builder', withDatabases(args, this.plan.databases), context);
    this.built.add(name);
    this.hasBuilt = true;
    if (result.status !== 0) this.buildError ??= result.stderr;
    else if (!this.prepared.has(name)) {
      this.prepared.add(name);
      placeHomeFiles(this.workspace, this.session.homeOf(name));
      if (this.plan.setupRequest) await this.request(this.plan.setupRequest, context.shell);
    }
    return result;
  }

  /** The page's files were written before its `mkdir` and `cd`, and one that only shows configuration has none. */
  private ensureSources(folder: string): void {
    const { extension } = DIALECTS[this.plan.dialect];
    const names = readdirSync(this.workspace.scratch.locate(folder), { recursive: true, encoding: 'utf8' });
    if (!names.some((name) => name.endsWith(extension))) placeFiles(this.workspace, folder);
  }

  private async run(
    tool: ToolCommand['tool'],
    args: string[],
    { shell, environment, stdin }: Context,
  ): Promise<CommandResult> {
    const command = { tool, args, folder: shell.files.locate(shell.folder), environment, stdin };
    const result = await (this.session.command?.(command) ?? plainCommand(this.session, command));
    return onlyPrepares(tool, args) ? { ...result, stdout: '' } : result;
  }
}
