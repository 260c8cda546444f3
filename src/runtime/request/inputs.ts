import { beforeNul, trimAscii } from '../library/ascii.ts';
import { RequestError } from './errors.ts';
import { perRequest, type Request } from './request.ts';

const ENCODED = /[%+]/;
const VALID_NAME = /^(?!.*__)[A-Za-z]\w*$/;

const namesSeen = perRequest(() => new Set<string>());

export function badRequest(problem: string): RequestError {
  return new RequestError(problem, 400);
}

/** An escape that is not two hexadecimal digits stays as it is. The text ends at an encoded NUL. */
function decode(text: string): string {
  if (!ENCODED.test(text)) return text;
  const byteOf = (_: string, hex?: string): string => (hex ? String.fromCharCode(Number.parseInt(hex, 16)) : ' ');
  return beforeNul(text.replace(/\+|%([\da-f]{2})/gi, byteOf));
}

/** The name by which a program knows an input. */
export function inputName(request: Request, given: string): string {
  const name = given.includes('-') ? given.replaceAll('-', '_') : given;
  if (request.dialect.checksInputNames) {
    if (!VALID_NAME.test(name)) throw badRequest(`"${given}" cannot be the name of a parameter`);
    const seen = namesSeen(request);
    if (seen.has(name)) throw badRequest(`the parameter ${given} is given twice`);
    seen.add(name);
  }
  return name;
}

export function addInput(request: Request, name: string, value: string): void {
  request.setInput(inputName(request, name), trimAscii(value));
}

/** Adds the inputs of `a=1&b=2`. Only the last may have no value. */
export function addQuery(request: Request, query: string): void {
  for (let start = 0; start < query.length; ) {
    const ampersand = query.indexOf('&', start);
    const end = ampersand < 0 ? query.length : ampersand;
    const equals = query.indexOf('=', start);
    if (equals >= 0 && equals < end) {
      addInput(request, decode(query.slice(start, equals)), decode(query.slice(equals + 1, end)));
    } else if (ampersand < 0) addInput(request, decode(query.slice(start)), '');
    else throw badRequest('the request is malformed: an "&" comes with no name=value before it');
    start = end + 1;
  }
}

/** Adds the inputs of `/a=1/b=2`. A web server has decoded them already; a command line has not. */
export function addPathInputs(request: Request, segments: string): void {
  const isDecoded = request.application.settings.isService;
  for (const segment of segments.split('/')) {
    if (segment === '') continue;
    const equals = segment.indexOf('=');
    if (equals < 0) throw badRequest(`the request is malformed: "${segment}" follows a parameter, but has no "="`);
    const name = segment.slice(0, equals);
    const value = segment.slice(equals + 1);
    if (isDecoded) addInput(request, name, value);
    else addInput(request, decode(name), decode(value));
  }
}
