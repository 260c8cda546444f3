import { ByteCollector } from '../library/files.ts';
import { bytesToLatin1 } from '../values/latin1.ts';
import { Str } from '../values/str.ts';
import { RequestError } from './errors.ts';
import { addQuery, badRequest } from './inputs.ts';
import { perRequest, type Request } from './request.ts';
import { readMultipart } from './uploads.ts';

const METHODS_WITH_BODY = ['POST', 'PUT', 'PATCH'];
const FORM = /^application\/x-www-form-urlencoded\s*(;|$)/i;
const MULTIPART = /^multipart\/form-data\s*(;|$)/i;

/** What request-body gives. */
export const bodyOf = perRequest(() => ({ content: Str.EMPTY }));

/** The first `length` bytes of the body. More is not waited for, since a web server need not close the stream. */
async function* limited(body: Request['incoming']['body'], length: number): AsyncGenerator<Uint8Array> {
  let left = length;
  for await (const chunk of body instanceof Uint8Array ? [body] : (body ?? [])) {
    yield chunk.subarray(0, left);
    left -= chunk.length;
    if (left <= 0) return;
  }
  throw badRequest(`the body ended ${left} bytes short of its Content-Length`);
}

function keep(request: Request, type: string, bytes: Uint8Array): void {
  bodyOf(request).content = Str.fromBytes(bytes);
  if (FORM.test(type)) addQuery(request, bytesToLatin1(bytes));
}

async function collect(request: Request, type: string, length: number): Promise<void> {
  const collector = new ByteCollector(length);
  for await (const chunk of limited(request.incoming.body, length)) collector.add(chunk);
  keep(request, type, collector.bytes);
}

/** Reads a body of `type`, and the inputs in it. Gives a promise only if it has to wait. */
export function readBody(request: Request, type: string): Promise<void> | undefined {
  const { variables, body } = request.incoming;
  const declared = variables.get('CONTENT_LENGTH') || '0';
  if (!/^\d+$/.test(declared)) throw badRequest(`Content-Length is not a number: ${declared}`);
  const length = Number(declared);
  const { uploadLimit } = request.application.settings;
  if (length > uploadLimit)
    throw new RequestError(`the body has ${length} bytes, over the limit of ${uploadLimit}`, 413);
  if (length === 0) {
    const method = variables.get('REQUEST_METHOD') ?? '';
    if (METHODS_WITH_BODY.includes(method)) throw badRequest(`the ${method} request has a content type but no body`);
    return undefined;
  }
  if (MULTIPART.test(type)) return readMultipart(request, type, limited(body, length));
  if (!(body instanceof Uint8Array) || body.length < length) return collect(request, type, length);
  // A copy: the program may change it, or keep it past this request.
  keep(request, type, new Uint8Array(body.subarray(0, length)));
  return undefined;
}
