import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Session, ToolCommand, Workspace } from '../adapters/adapter.ts';
import { flagValue } from '../adapters/tool-arguments.ts';
import type { Language } from '../languages/language.ts';
import { CannotRun } from '../limits.ts';
import { reachOf, reachOfCommand } from '../plan/reach.ts';
import type { RunFile } from '../results.ts';
import { onlyPrepares } from '../shell/allow-list.ts';

/** Arguments of a builder that change nothing when they stand without `-q`. */
const ONLY_TELLS = /^(-[tegloi]|\d+|--trace|--debug|--include|--link)$/;

function filesIn(folder: string): RunFile[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => ({ name, content: readFileSync(join(folder, name), 'utf8') }));
}

function refuseIf(reason: string | undefined): void {
  if (reason) throw new CannotRun(`${reason}, and this implementation cannot be confined`);
}

/** For an implementation whose host we cannot replace: builds anything, and runs nothing that reaches outside. */
export function guarded(session: Session, workspace: Workspace, language: Language): Session {
  const builds = new Map<string, RunFile[]>();
  const ports: string[] = [];
  let usesServer = false;
  const { command } = session;

  const check = ({ tool, args, folder, environment }: ToolCommand): void => {
    const files = filesIn(folder);
    refuseIf(reachOfCommand(args, (file) => files.find(({ name }) => name === file)?.content, ports));
    if (tool === 'builder' && args.includes('-q')) {
      builds.set(folder, files);
      usesServer ||= /\b(postgres|mariadb):/.test(args.join(' '));
    }
    const starts = tool === 'manager' && !args.includes('-i') && !args.includes('-m');
    if (starts) ports.push(flagValue(args, '-p') ?? '');
    else if (tool === 'manager' || onlyPrepares(tool, args) || args.includes('-v')) return;
    else if (!args.includes('-r') && !args.every((arg) => ONLY_TELLS.test(arg))) {
      refuseIf('a command acts on the installation');
    }
    if (usesServer) refuseIf('it needs a database server');
    if (starts || args.includes('--exec')) {
      for (const sources of builds.values()) refuseIf(reachOf(sources, language, ports));
    }
    if (Object.keys(environment).some((name) => /^(LD_|BASH_ENV$|ENV$|PATH$)/.test(name))) {
      refuseIf('it changes how programs are loaded');
    }
  };

  return {
    build: () => session.build(),
    request: (request) => {
      refuseIf(reachOf(workspace.files, language, []) ?? reachOfCommand([`--req=${request.path}`], () => '', []));
      return session.request(request);
    },
    command:
      command &&
      ((toolCommand) => {
        check(toolCommand);
        return command.call(session, toolCommand);
      }),
    homeOf: (application) => session.homeOf(application),
    close: () => session.close(),
  };
}
