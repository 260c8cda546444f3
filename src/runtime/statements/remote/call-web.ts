import type { HeaderList, WebRequest, WebResponse } from '../../host/network.ts';
import { TOKEN } from '../../request/http.ts';
import type { Request } from '../../request/request.ts';
import { flag, input, output, pairs, status } from '../../table/clauses.ts';
import { type Arguments, statement } from '../../table/statement.ts';
import { latin1ToBytes } from '../../values/latin1.ts';
import { Status } from '../../values/status.ts';
import { lengthWithin, Str } from '../../values/str.ts';
import { CookieJar } from './cookie-jar.ts';
import { encodeForm, type FormPart } from './multipart-form.ts';
import { timeoutProblem } from './remote.ts';
import { followRedirects, parseUrl, WebFailure } from './web-call.ts';
import { readLocalFile, writeLocalFile } from './web-files.ts';

const DEFAULT_TIMEOUT_SECONDS = 120;
const CONTROL_CHARACTER = /[\x00-\x08\x0a-\x1f\x7f]/;
/** The body decides these. */
const FRAMING = ['content-length', 'transfer-encoding'];

const clauses = {
  subject: input('string'),
  response: output('string'),
  responseCode: output('number').optional(),
  responseHeaders: output('string').optional(),
  status: status(),
  method: input('string').optional(),
  requestHeaders: flag(),
  contentType: input('string').optional(),
  contentLength: input('number').optional(),
  custom: pairs().optional(),
  requestBody: flag(),
  fields: pairs().optional(),
  files: pairs().optional(),
  content: input('string').optional(),
  error: output('string').optional(),
  cert: input('string').optional(),
  noCert: flag(),
  cookieJar: input('string').optional(),
  timeout: input('number').optional(),
};

type WebArguments = Arguments<typeof clauses>;

function bodyOf(request: Request, args: WebArguments): { body?: Uint8Array; type?: string } {
  const { content, contentLength, fields, files } = args;
  const type = args.contentType?.cText;
  if (content) {
    const length = lengthWithin(contentLength ?? content.length, content.length, 'content-length');
    return { body: content.bytes.subarray(0, length), type };
  }
  if (!fields && !files) return { type };
  const fileParts = (files ?? []).map(({ subject, value }): FormPart => {
    const fileName = value.cText.slice(value.cText.lastIndexOf('/') + 1);
    return { name: subject.cText, fileName, content: readLocalFile(request, value) };
  });
  const fieldParts = (fields ?? []).map(({ subject, value }) => ({ name: subject.cText, content: value.text }));
  const { boundary, body } = encodeForm([...fileParts, ...fieldParts]);
  return { body: latin1ToBytes(body), type: `${type ?? 'multipart/form-data'}; boundary=${boundary}` };
}

/** A custom header takes the place of a usual one, and an empty value drops it. */
function headersOf({ custom = [] }: WebArguments, type: string | undefined): HeaderList {
  const given = custom.map(({ subject, value }) => [subject.cText, value.cText] as const);
  const isGiven = (name: string): boolean => given.some(([other]) => other.toLowerCase() === name.toLowerCase());
  const usual: HeaderList = [
    ['Accept', '*/*'],
    ['Content-Type', type ?? ''],
  ];
  const headers = [...usual.filter(([name]) => !isGiven(name)), ...given];
  for (const [name, value] of headers) {
    if (!TOKEN.test(name)) throw new WebFailure(Status.ERR_FAILED, `"${name}" cannot name a header`);
    if (CONTROL_CHARACTER.test(value)) {
      throw new WebFailure(Status.ERR_FAILED, `the header ${name} holds a line break or another control character`);
    }
  }
  return headers.filter(([name, value]) => value !== '' && !FRAMING.includes(name.toLowerCase()));
}

function webRequestOf(request: Request, args: WebArguments): WebRequest {
  const timeoutSeconds = Number(args.timeout ?? DEFAULT_TIMEOUT_SECONDS);
  const problem = timeoutProblem(timeoutSeconds);
  if (problem) throw new WebFailure(Status.ERR_FAILED, problem);
  const { body, type } = bodyOf(request, args);
  const method = args.method?.cText ?? (body ? 'POST' : 'GET');
  if (!TOKEN.test(method)) throw new WebFailure(Status.ERR_FAILED, `"${method}" is not a request method`);
  const statesLength = body !== undefined || !/^(GET|HEAD|DELETE|OPTIONS|TRACE)$/i.test(method);
  const length: HeaderList = statesLength ? [['Content-Length', `${body?.length ?? 0}`]] : [];
  const headers = [...headersOf(args, type), ...length];
  const trust = args.cert ? { certificates: readLocalFile(request, args.cert) } : args.noCert ? 'anyone' : 'system';
  return { url: parseUrl(args.subject.cText), method, headers, body, trust, timeoutSeconds };
}

async function fetchResponse(request: Request, args: WebArguments): Promise<WebResponse> {
  const { network } = request.host;
  const webRequest = webRequestOf(request, args);
  if (!args.cookieJar) return followRedirects(network, webRequest);
  const jar = new CookieJar(readLocalFile(request, args.cookieJar, ''), request.host.clock.now() / 1000);
  try {
    return await followRedirects(network, webRequest, jar);
  } finally {
    writeLocalFile(request, args.cookieJar, jar.fileText);
  }
}

function headerText({ statusLine, headers }: WebResponse): string {
  return `${statusLine}\r\n${headers.map(([name, value]) => `${name}: ${value}\r\n`).join('')}\r\n`;
}

export const callWeb = statement({
  name: 'call-web',
  clauses,
  atMostOne: [
    ['cert', 'noCert'],
    ['content', 'fields'],
    ['content', 'files'],
  ],
  onlyWith: {
    contentType: 'requestHeaders',
    contentLength: 'requestHeaders',
    custom: 'requestHeaders',
    fields: 'requestBody',
    files: 'requestBody',
    content: 'requestBody',
  },
  needs: 'network',
  waits: true,
  validate(emitter, { requestBody, content, contentType, fields, files }) {
    if (requestBody && !content && !fields && !files) emitter.fail('request-body needs fields, files or content');
    if (content && !contentType) emitter.fail('a body given as content needs "request-headers content-type"');
  },
  async run(request, args) {
    try {
      const response = await fetchResponse(request, args);
      return {
        response: Str.fromBytes(response.body),
        responseCode: response.code,
        responseHeaders: new Str(headerText(response)),
        status: response.body.length,
        error: Str.EMPTY,
      };
    } catch (failure) {
      if (!(failure instanceof WebFailure)) throw failure;
      const { status, message: problem } = failure;
      return {
        response: Str.EMPTY,
        responseCode: 0,
        responseHeaders: Str.EMPTY,
        status,
        error: new Str(problem),
        problem,
      };
    }
  },
});
