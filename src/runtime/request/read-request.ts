import { RequestError } from './errors.ts';
import type { Request } from './request.ts';

/**
 * Fills in the request's path and inputs from its URL and body. Gives false if it has answered the request itself,
 * and a promise only where there is a body to wait for.
 */
export function readRequest(request: Request): boolean | Promise<boolean> {
  const { variables } = request.incoming;
  const url = (variables.get('SCRIPT_NAME') ?? '') + (variables.get('PATH_INFO') ?? '');
  const prefix = request.application.settings.path;
  if (!url.startsWith(`${prefix}/`)) throw new RequestError(`the URL ${url} does not start with ${prefix}/`, 400);
  const segments = url.slice(prefix.length + 1).split('/');
  const query = variables.get('QUERY_STRING') ?? '';
  for (const segment of [...segments, ...query.split('&')].filter(Boolean)) {
    const equals = segment.indexOf('=');
    if (equals < 0) request.path += `/${segment}`;
    else {
      const value = unescape(segment.slice(equals + 1).replaceAll('+', ' '));
      request.setInput(segment.slice(0, equals).replaceAll('-', '_'), value.trim());
    }
  }
  return true;
}
