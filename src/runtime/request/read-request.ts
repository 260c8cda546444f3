import { handlerKey } from '../library/handler-path.ts';
import { readBody } from './body.ts';
import { addPathInputs, addQuery, badRequest } from './inputs.ts';
import type { Request } from './request.ts';

const LONGEST_URL = 4096;
const SLASH = 47;
const METHODS = 'OPTIONS, GET, POST, PATCH, PUT, DELETE';
const OPTIONS_HEADER = `Status: 204 No Content\r\nAllow: ${METHODS}\r\nAccess-Control-Allow-Methods: ${METHODS}\r\nCache-Control: max-age: 86400\r\n`;

/** The part of the URL's path that follows the application path. */
function pathWithinApplication(request: Request): string {
  const { variables } = request.incoming;
  const scriptName = variables.get('SCRIPT_NAME') ?? '';
  const pathInfo = variables.get('PATH_INFO') ?? '';
  const prefix = request.application.settings.path;
  if (scriptName === prefix && pathInfo.charCodeAt(0) === SLASH) return pathInfo;
  const url = scriptName + pathInfo;
  if (!`${url}/`.startsWith(`${prefix}/`)) throw badRequest(`the URL ${url} does not start with ${prefix}/`);
  return url.slice(prefix.length);
}

/** A URL may spell a handler's hyphens as underscores, and its underscores as hyphens. */
function handlerPathFor({ application }: Request, path: string): string {
  if (application.handlerAt(path)) return path;
  const key = handlerKey(path);
  return application.program.handlers.find((handler) => handlerKey(handler.path) === key)?.path ?? path;
}

/** A body with no type is not read. Nor is one for no handler, which would only leave uploads behind. */
function readAnyBody(request: Request): Promise<void> | undefined {
  const type = request.incoming.variables.get('CONTENT_TYPE');
  return type && request.application.handlerAt(request.path) ? readBody(request, type) : undefined;
}

/** Where a name comes twice the last one counts, so the path has its say after the query, and both after the body. */
function addUrlInputs(request: Request, query: string, segments: string): true {
  if (query !== '') addQuery(request, query);
  if (segments !== '') addPathInputs(request, segments);
  return true;
}

/**
 * Fills in the request's path and inputs from its URL and body. Gives false if it has answered the request itself,
 * and a promise only where there is a body to wait for.
 */
export function readRequest(request: Request): boolean | Promise<boolean> {
  const { variables } = request.incoming;
  if (variables.get('REQUEST_METHOD') === 'OPTIONS') {
    request.response.chooseHeader(OPTIONS_HEADER);
    return false;
  }
  const url = pathWithinApplication(request);
  const query = variables.get('QUERY_STRING') ?? '';
  if (url.length + query.length > LONGEST_URL) throw badRequest(`the URL is longer than ${LONGEST_URL} bytes`);
  const { readUrl } = request.application.exports;
  if (readUrl) {
    readUrl(request, url, query);
    return readAnyBody(request)?.then(() => true) ?? true;
  }
  const equals = url.indexOf('=');
  let end = equals < 0 ? url.length : url.lastIndexOf('/', equals);
  const segments = url.slice(end);
  while (url.charCodeAt(end - 1) === SLASH) end--;
  if (end === 0) throw badRequest('the URL has no request path');
  request.path = handlerPathFor(request, url.slice(0, end));
  const reading = readAnyBody(request);
  return reading ? reading.then(() => addUrlInputs(request, query, segments)) : addUrlInputs(request, query, segments);
}
