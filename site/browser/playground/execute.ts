import { Application } from '../../../src/runtime/application.ts';
import { foldersOf } from '../../../src/runtime/apps/folders.ts';
import { compile } from '../../../src/runtime/compile.ts';
import { CompileError } from '../../../src/runtime/compiler/errors.ts';
import { DIALECTS } from '../../../src/runtime/dialects/dialect.ts';
import { browserHost } from '../../../src/runtime/host/browser/browser-host.ts';
import type { FileSystem } from '../../../src/runtime/host/system.ts';
import { makeFolders } from '../../../src/runtime/library/files.ts';
import type { CompiledProgram, DatabaseDeclaration } from '../../../src/runtime/program.ts';
import type { ResponseSink } from '../../../src/runtime/request/exchange.ts';
import { UserError } from '../../../src/runtime/user-error.ts';
import { decodeUtf8, encodeUtf8 } from '../../../src/runtime/values/latin1.ts';
import type { RunFile, RunRequest } from '../../../src/suite/results.ts';
import type { Ending, Task } from './messages.ts';
import { isSource, type Project } from './project.ts';

const NAMED_DATABASE = /(?:(?:-query|-transaction|-error) *@|db-vendor ) *([\w.-]+)/g;

/** Declared so that a query builds, and then says that it needs a server. */
function databasesOf(files: readonly RunFile[]): DatabaseDeclaration[] {
  const names = files.flatMap(({ content }) => Array.from(content.matchAll(NAMED_DATABASE), ([, name]) => name));
  return Array.from(new Set(names.length > 0 ? names : ['db']), (name) => ({
    name,
    vendor: 'sqlite',
    configuration: name,
  }));
}

function build({ dialect, files }: Project): Promise<CompiledProgram> {
  const sources = files.filter(isSource).map(({ name, content }) => ({ path: name, content }));
  return compile(sources, { dialect, databases: databasesOf(files), handlerFiles: 'any', allowUnusedVariables: true });
}

function variablesOf(
  { program, settings }: Application,
  { path, silentHeader, environment }: RunRequest,
): Map<string, string> {
  const [asked, ...query] = path.split('?');
  const handler = asked || program.handlers.find(({ isPublic }) => isPublic)?.path;
  if (handler === undefined) throw new UserError('There is no public handler: mark one "public".');
  const variables = {
    REQUEST_METHOD: 'GET',
    SCRIPT_NAME: settings.path,
    PATH_INFO: handler.replace(/^\/?/, '/'),
    QUERY_STRING: query.join('?'),
    ...(silentHeader && { [DIALECTS[program.dialect].silentHeaderVariable]: 'yes' }),
    ...environment,
  };
  return new Map(Object.entries(variables).map(([name, value]) => [name, encodeUtf8(value)]));
}

function place(files: FileSystem, folder: string, { name, content }: RunFile): void {
  const path = encodeUtf8(name.startsWith('/') ? name : `${folder}/${name}`);
  try {
    makeFolders(files, path.slice(0, path.lastIndexOf('/')));
    if (!path.endsWith('/')) files.open(path, 'replace').write(new TextEncoder().encode(content));
  } catch {
    throw new UserError(`The file ${name} cannot be made: a folder or another file is in its way. Rename it.`);
  }
}

async function run(program: CompiledProgram, project: Project, sink: ResponseSink): Promise<Ending> {
  const { application: name = 'app', files, requests } = project;
  const folders = foldersOf(program.dialect, '', name);
  const host = browserHost({ folders });
  for (const file of files.filter((found) => !isSource(found))) {
    for (const folder of [folders.home, host.machine.runDirectory]) place(host.files, folder, file);
  }
  let ending: Ending = { state: 'finished' };
  for (const request of requests) {
    const application = await Application.load(program, host, { name, folders });
    const { exitStatus, error } = await application.handle({ variables: variablesOf(application, request) }, sink);
    await application.close();
    const problem = error?.frames[0] && { ...error.frames[0], message: decodeUtf8(error.message) };
    ending = { state: error ? 'stopped' : 'finished', exitStatus, problem };
  }
  return ending;
}

/** Builds a project and, for a run, makes its requests. */
export async function execute({ action, project }: Task, sink: ResponseSink): Promise<Ending> {
  try {
    const program = await build(project);
    return action === 'run' ? await run(program, project, sink) : { state: 'built' };
  } catch (error) {
    sink.error(encodeUtf8(`${error instanceof Error ? error.message : error}\n`));
    if (!(error instanceof CompileError)) return { state: 'unbuilt' };
    const { file, line, column } = error.position;
    return { state: 'unbuilt', problem: { file, line, column, message: error.reason } };
  }
}
