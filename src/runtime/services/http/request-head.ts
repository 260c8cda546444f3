import { TOKEN } from '../../request/http.ts';
import { Refusal, type RequestHead } from '../protocol.ts';

const REQUEST_LINE = /^([!#$%&'*+.^_`|~\w-]+) ([^\x00-\x20\x7f]+) HTTP\/(\d\.\d)$/;
const FORBIDDEN_IN_HEAD = /[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]|\r(?!\n|$)/;
const ABSOLUTE_FORM = /^https?:\/\/[^/?]*/i;
const SINGLE_VALUED = ['HTTP_HOST', 'CONTENT_LENGTH'];
const NAMES_REMEMBERED = 200;

/**
 * Turns an HTTP/1.1 request line and headers (RFC 9112), without the blank line, into the CGI variables that nginx
 * would send for them.
 */
export function parseHead(text: string, head: RequestHead): void {
  if (FORBIDDEN_IN_HEAD.test(text)) throw new Refusal(400, 'the header holds a control character');
  const { variables } = head;
  let end = lineEnd(text, 0);
  const [, method, target, version] = REQUEST_LINE.exec(trimmed(text, 0, end)) ?? [];
  if (!method) throw new Refusal(400, 'the request line is not HTTP');
  if (version !== '1.1' && version !== '1.0') throw new Refusal(505, 'only HTTP/1.0 and HTTP/1.1 are served');
  variables.set('REQUEST_METHOD', method);
  variables.set('SERVER_PROTOCOL', version === '1.1' ? 'HTTP/1.1' : 'HTTP/1.0');
  parseTarget(target, variables);
  for (let at = end + 1; at < text.length; at = end + 1) {
    end = lineEnd(text, at);
    const colon = text.indexOf(':', at);
    if (colon < 0 || colon > end) throw new Refusal(400, 'a header line has no colon');
    addHeader(variableFor(text.slice(at, colon)), trimmed(text, colon + 1, end), variables);
  }
  if (version === '1.1' && !variables.has('HTTP_HOST')) throw new Refusal(400, 'the Host header is missing');
  const connection = variables.get('HTTP_CONNECTION')?.toLowerCase() ?? '';
  head.keepsConnection = version === '1.1' ? !connection.includes('close') : connection.includes('keep-alive');
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

/** `String.trim` would also take byte A0, which may end a UTF-8 character. */
function trimmed(text: string, from: number, to: number): string {
  let start = from;
  let end = to;
  while (start < end && text.charCodeAt(start) <= 0x20) start++;
  while (end > start && text.charCodeAt(end - 1) <= 0x20) end--;
  return text.slice(start, end);
}

function parseTarget(target: string, variables: Map<string, string>): void {
  const uri = target[0] === '/' ? target : target.replace(ABSOLUTE_FORM, '') || '/';
  if (uri[0] !== '/') throw new Refusal(400, 'the request target is not a path');
  const mark = uri.indexOf('?');
  variables.set('REQUEST_URI', uri);
  variables.set('SCRIPT_NAME', decodePath(mark < 0 ? uri : uri.slice(0, mark)));
  variables.set('QUERY_STRING', mark < 0 ? '' : uri.slice(mark + 1));
}

function decodePath(path: string): string {
  if (!path.includes('%')) return path;
  if (/%(?![\da-f]{2})|%00/i.test(path)) throw new Refusal(400, 'the path holds a bad escape');
  return path.replace(/%(..)/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
}

const variableNames = new Map<string, string>();

/** Empty for a header that is dropped. */
function variableFor(header: string): string {
  let name = variableNames.get(header);
  if (name !== undefined) return name;
  if (!TOKEN.test(header)) throw new Refusal(400, 'a header has a bad name');
  name = header.toUpperCase().replaceAll('-', '_');
  // X_User could pose as X-User, and Proxy as the HTTP_PROXY that programs obey.
  if (header.includes('_') || name === 'PROXY') name = '';
  else if (name !== 'CONTENT_TYPE' && name !== 'CONTENT_LENGTH') name = `HTTP_${name}`;
  if (variableNames.size < NAMES_REMEMBERED) variableNames.set(header, name);
  return name;
}

function addHeader(name: string, value: string, variables: Map<string, string>): void {
  if (name === '') return;
  const earlier = variables.get(name);
  if (earlier === undefined) variables.set(name, value);
  else if (SINGLE_VALUED.includes(name)) throw new Refusal(400, 'Host or Content-Length is given twice');
  else variables.set(name, `${earlier}${name === 'HTTP_COOKIE' ? ';' : ','} ${value}`);
}
