import { encodeUtf8 } from '../../runtime/values/latin1.ts';
import {
  type CommandResult,
  DEFAULT_APPLICATION,
  type Implementation,
  type Session,
  type Workspace,
  wasStopped,
} from '../adapters/adapter.ts';
import { placeFiles } from '../adapters/workspace.ts';
import { languageOf } from '../languages/language.ts';
import { CannotRun, type Limits, Stopped } from '../limits.ts';
import type { Plan } from '../plan/plan.ts';
import { BUILDERS, MANAGERS } from '../shell/allow-list.ts';
import { PRINTING_BUILTINS, QUIET_BUILTINS } from '../shell/builtins.ts';
import { ScratchFolder } from '../shell/folder.ts';
import { type Program, Shell } from '../shell/interpreter.ts';
import { parseScript } from '../shell/parse.ts';
import { guarded } from './guard.ts';
import { readStatedFile } from './stated-file.ts';
import { Workbench } from './workbench.ts';

/** What happened when a plan was carried out. Its text is bytes, in Latin-1. */
export interface Transcript {
  /** One for each action that ran. */
  outputs: CommandResult[];
  /** The content of each file that a result is stated for, by the result's index. */
  files: Map<number, string>;
  hasBuilt: boolean;
  buildError?: string;
  requestError?: string;
  /** Why it could not go on. */
  obstacle?: string;
  /** The limit that it went past. */
  stoppedBecause?: string;
}

export interface Surroundings {
  implementation: Implementation;
  limits: Limits;
  /** A new path for a scratch folder. */
  scratchPath(): string;
  signal?: AbortSignal;
}

/** Carries out a plan on an implementation, and leaves nothing behind. */
export async function perform(
  plan: Plan,
  { implementation, limits, scratchPath, signal }: Surroundings,
): Promise<Transcript> {
  const { dialect, files, databases, homeFiles, usesFixtures } = plan;
  const workspace: Workspace = {
    dialect,
    files,
    databases,
    homeFiles,
    usesFixtures,
    limits,
    signal,
    scratch: new ScratchFolder(scratchPath()),
  };
  const opened = implementation.open(workspace);
  const session = implementation.isConfined ? opened : guarded(opened, workspace, await languageOf(dialect));
  const transcript: Transcript = { outputs: [], files: new Map(), hasBuilt: false };
  try {
    const hasScripts = plan.actions.some(({ kind }) => kind === 'script');
    await (hasScripts ? runScripts : runRequests)(plan, workspace, session, transcript);
  } catch (error) {
    if (error instanceof Stopped) transcript.stoppedBecause = error.message;
    else if (error instanceof CannotRun) transcript.obstacle = error.message;
    else throw error;
  } finally {
    await session.close();
    workspace.scratch.remove();
  }
  return withoutScratchPath(transcript, workspace.scratch.path);
}

/** Paths are shown as the example sees them, so that results are the same on every run. */
function withoutScratchPath(transcript: Transcript, path: string): Transcript {
  const plain = (text: string): string => text.replaceAll(encodeUtf8(path), '');
  const { outputs, buildError, requestError } = transcript;
  return {
    ...transcript,
    outputs: outputs.map((output) => ({ ...output, stdout: plain(output.stdout) })),
    buildError: buildError && plain(buildError),
    requestError: requestError && plain(requestError),
  };
}

async function runRequests(plan: Plan, workspace: Workspace, session: Session, transcript: Transcript): Promise<void> {
  const build = await session.build();
  transcript.hasBuilt = true;
  if (build.status !== 0) {
    transcript.buildError = build.stderr;
    return;
  }
  if (plan.setupRequest && plan.actions.length > 0) await session.request(plan.setupRequest);
  for (const action of plan.actions) {
    if (action.kind !== 'request') continue;
    const output = await session.request({
      ...action.request,
      environment: { ...plan.environment, ...action.request.environment },
    });
    if (wasStopped(output)) transcript.requestError ??= output.stderr;
    transcript.outputs.push(output);
    readStatedFiles(plan, transcript, workspace, () => session.homeOf(DEFAULT_APPLICATION));
  }
}

async function runScripts(plan: Plan, workspace: Workspace, session: Session, transcript: Transcript): Promise<void> {
  const bench = new Workbench(plan, workspace, session);
  const programs = new Map<string, Program>([
    ...Object.entries({ ...QUIET_BUILTINS, ...PRINTING_BUILTINS }),
    ...BUILDERS.map((name): [string, Program] => [name, (invocation) => bench.builder(invocation)]),
    ...MANAGERS.map((name): [string, Program] => [name, (invocation) => bench.manager(invocation)]),
    ['curl', (invocation) => bench.curl(invocation)],
  ]);
  const shell = new Shell(workspace.scratch, programs);
  for (const [name, value] of Object.entries(plan.environment)) {
    shell.variables.set(name, value);
    shell.exported.add(name);
  }
  placeFiles(workspace);
  try {
    for (const action of plan.actions) {
      transcript.outputs.push(
        await (action.kind === 'script' ? shell.run(parseScript(action.script)) : bench.request(action.request, shell)),
      );
      readStatedFiles(plan, transcript, workspace, () => session.homeOf(bench.application));
    }
  } finally {
    Object.assign(transcript, {
      hasBuilt: bench.hasBuilt,
      buildError: bench.buildError,
      requestError: bench.requestError,
    });
  }
}

/** Reads the files that results are stated for, as they are after the last action. */
function readStatedFiles(plan: Plan, transcript: Transcript, { scratch }: Workspace, homeOf: () => string): void {
  const last = transcript.outputs.length - 1;
  for (const { index, result, actions } of plan.observations) {
    if (result.channel !== 'file' || actions.at(-1) !== last) continue;
    // Where the page gives no name, the command before it has printed one.
    const names = result.file ? [result.file] : (transcript.outputs[last].stdout.match(/\/\S+/g) ?? []);
    const content = readStatedFile(names, homeOf(), scratch);
    if (content !== undefined) transcript.files.set(index, content);
  }
}
