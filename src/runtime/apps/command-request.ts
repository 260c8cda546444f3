import { createReadStream, existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Dialect } from '../dialects/dialect.ts';
import { UserError } from '../user-error.ts';
import type { Environment, Invocation } from './invocation.ts';

/** A request as a command line gives it. */
export interface CommandRequest {
  applicationPath: string;
  /** The request path with its parameters. */
  url: string;
  method?: string;
  /** The file that holds the body. */
  content?: string;
  contentType?: string;
  silentHeader?: boolean;
}

/** The variables that say what is asked for. */
export function urlVariables({ applicationPath, url }: CommandRequest): Record<string, string> {
  const [path, ...query] = url.split('?');
  return { SCRIPT_NAME: applicationPath, PATH_INFO: path, QUERY_STRING: query.join('?') };
}

/** The surroundings of a CGI program that is to answer `request`. */
export function invocationFor(request: CommandRequest, dialect: Dialect, invocation: Invocation): Invocation {
  const file = request.content === undefined ? undefined : resolve(invocation.cwd, request.content);
  if (file !== undefined && !existsSync(file)) throw new UserError(`the content file ${request.content} is missing`);
  const environment: Environment = {
    ...invocation.environment,
    CONTENT_TYPE: request.contentType ?? '',
    CONTENT_LENGTH: file === undefined ? '' : String(statSync(file).size),
    [dialect.silentHeaderVariable]: request.silentHeader ? 'yes' : undefined,
    REQUEST_METHOD: request.method ?? 'GET',
    ...urlVariables(request),
  };
  return { ...invocation, environment, stdin: file === undefined ? invocation.stdin : () => createReadStream(file) };
}
