import { basename } from 'node:path';
import type { Dialect } from '../../dialects/dialect.ts';
import { shellQuote } from '../../host/node/shell-quote.ts';
import { UserError } from '../../user-error.ts';
import { type CommandRequest, invocationFor, urlVariables } from '../command-request.ts';
import { applicationNameIn, checkApplicationName } from '../create.ts';
import { shellWords } from '../flags.ts';
import { foldersOf } from '../folders.ts';
import type { Invocation } from '../invocation.ts';
import { runProgram } from '../run-program.ts';
import { internalRequestCommand, loadBuild, programFile, storedApplicationPath } from '../stored-build.ts';
import type { BuilderFlags } from './flags.ts';

/** `text` in double quotes, where `$name` and `${name}` expand as the manual promises, and nothing else does. */
function quoteKeepingVariables(text: string): string {
  return `"${text.replace(/["`\\]|\$(?![A-Za-z_]|\{\w+\})/g, '\\$&')}"`;
}

function shellScript(request: CommandRequest, dialect: Dialect, command: string): string {
  const variable = dialect.silentHeaderVariable;
  const silence = request.silentHeader ? 'yes' : dialect.notSilent;
  const content = request.content === undefined ? undefined : shellQuote(request.content);
  return [
    `export CONTENT_TYPE=${request.contentType ? shellQuote(request.contentType) : ''}`,
    `export CONTENT_LENGTH=${content ? `$(($(wc -c < ${content})))` : ''}`,
    silence ? `export ${variable}=${silence}` : `unset ${variable}\nexport ${variable}`,
    `export REQUEST_METHOD=${shellQuote(request.method ?? 'GET')}`,
    ...Object.entries(urlVariables(request)).map(([name, value]) => `export ${name}=${quoteKeepingVariables(value)}`),
    `${command}${content ? ` < ${content}` : ''}\n`,
  ].join('\n');
}

function applicationNameFor(flags: BuilderFlags, cwd: string): string {
  if (flags.app) return checkApplicationName(basename(flags.app));
  const name = applicationNameIn(cwd);
  if (name === undefined) throw new UserError('no application was created in this folder: name one with --app=/NAME');
  return name;
}

/** `-r`: makes a request of a program or a service, or prints the shell code that would. */
export async function makeRequest(dialect: Dialect, flags: BuilderFlags, invocation: Invocation): Promise<number> {
  if (flags.req?.startsWith('/') === false) throw new UserError(`--req must start with a slash, as in /${flags.req}`);
  if (flags['content-type'] && !flags.content) throw new UserError('--content-type needs --content, the file to send');
  const isService = flags.service ?? flags.server;
  const name = applicationNameFor(flags, invocation.cwd);
  const folders = foldersOf(dialect.name, invocation.root, name);
  const built = flags.exec && !isService ? await loadBuild(folders) : undefined;
  const request: CommandRequest = {
    applicationPath: flags.app || built?.settings.path || storedApplicationPath(folders) || `/${name}`,
    url: flags.req ?? '/<request name><url payload>?<request query>',
    method: flags.method,
    content: flags.content,
    contentType: flags['content-type'],
    silentHeader: flags['silent-header'],
  };
  if (built) {
    const result = await runProgram(built, shellWords(flags.arg ?? ''), invocationFor(request, dialect, invocation));
    return result.exitStatus;
  }
  const location = flags.remote ?? flags.socket ?? folders.socket;
  if (flags.exec) {
    const { callService } = await import('../call-service.ts');
    return callService(location, invocationFor(request, dialect, invocation));
  }
  const command = isService
    ? internalRequestCommand(['service', location])
    : `${shellQuote(programFile(folders, name))} ${flags.arg ?? ''}`.trimEnd();
  invocation.stdout(shellScript(request, dialect, command));
  return 0;
}
