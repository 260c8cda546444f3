import { trimAscii } from '../../library/ascii.ts';
import { urlDecode } from '../../library/encodings/unescape.ts';
import { RequestError } from '../../request/errors.ts';
import type { Request } from '../../request/request.ts';

export type Parameter = [name: string, value: string];

const BAD_REQUEST = 400;

function decodeParameter(name: string, encoded: string): Parameter {
  if (!/^[A-Za-z_-][\w-]*$/.test(name)) throw new RequestError(`"${name}" cannot name a parameter`, BAD_REQUEST);
  const { text, badDigit } = urlDecode(encoded);
  if (badDigit !== undefined) throw new RequestError(`the value of ${name} has a bad % escape`, BAD_REQUEST);
  return [name.replaceAll('-', '_'), trimAscii(text)];
}

function splitPair(pair: string): Parameter {
  const equals = pair.indexOf('=');
  return decodeParameter(pair.slice(0, equals), pair.slice(equals + 1));
}

export function queryParameters(query: string): Parameter[] {
  return query
    .split('&')
    .filter((pair) => pair.includes('='))
    .map(splitPair);
}

/** `/name/value` and `/name=value`; a last name with no value is "true". */
function pathParameters(path: string): Parameter[] {
  const inner = path.replace(/^\/|\/$/g, '');
  const segments = inner === '' ? [] : inner.split('/');
  const parameters: Parameter[] = [];
  for (let index = 0; index < segments.length; index++) {
    const segment = segments[index];
    parameters.push(segment.includes('=') ? splitPair(segment) : decodeParameter(segment, segments[++index] ?? 'true'));
  }
  return parameters;
}

/** The request's name is one segment, or all those between `/_` and `_/`. */
function splitName(path: string): [name: string, rest: string] {
  if (!path.startsWith('/_')) {
    const [, name = '', ...rest] = path.split('/');
    return [name, `/${rest.join('/')}`];
  }
  const end = `${path}/`.indexOf('_/', 2);
  if (end < 0) throw new RequestError('the request path opens with /_ but does not close with _/', BAD_REQUEST);
  return [path.slice(2, end).replace(/^\/|\/$/g, ''), path.slice(end + 1)];
}

/** The name of the C function that handles a request path. */
export function functionNameOf(path: string): string {
  return path.replace(/^\//, '').replaceAll('/', '__').replaceAll('-', '_');
}

/** `path` is what follows the application's own. With none, the parameter `req` names the request. */
export function readUrl(request: Request, path: string, query: string): void {
  const [name, rest] = splitName(path);
  const parameters = [...queryParameters(query), ...pathParameters(rest)];
  const requested = name || parameters.find(([key]) => key === 'req')?.[1];
  if (!requested) throw new RequestError('the URL names no request', BAD_REQUEST);
  request.path = `/${functionNameOf(requested)}`;
  for (const [key, value] of parameters) request.setInput(key, value);
}
