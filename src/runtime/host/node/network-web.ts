import { existsSync, readFileSync } from 'node:fs';
import { type ClientRequest, request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest, type RequestOptions } from 'node:https';
import { MAX_STRING_LENGTH } from '../../values/str.ts';
import type { WebRequest, WebResponse } from '../network.ts';

/** Where systems keep the authorities that their administrator trusts. Without one, Node's own list serves. */
const SYSTEM_AUTHORITIES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];

export function requestWeb(request: WebRequest): Promise<WebResponse | { failure: string }> {
  return new Promise((resolve) => {
    let outgoing: ClientRequest | undefined;
    let timer: NodeJS.Timeout | undefined;
    const settle = (result: WebResponse | { failure: string }): void => {
      clearTimeout(timer);
      outgoing?.destroy();
      resolve(result);
    };
    const fail = (error: NodeJS.ErrnoException): void => settle({ failure: error.message || `${error.code}` });
    if (request.timeoutSeconds > 0) {
      timer = setTimeout(settle, request.timeoutSeconds * 1000, { failure: 'Timeout was reached' });
    }
    try {
      outgoing = open(request);
    } catch (error) {
      return fail(error as Error);
    }
    outgoing.on('error', fail);
    outgoing.on('response', (incoming) => readResponse(incoming).then(settle, fail));
    outgoing.end(request.body);
  });
}

function open({ url, method, headers, trust }: WebRequest): ClientRequest {
  const hasHost = headers.some(([name]) => name.toLowerCase() === 'host');
  // No agent: a pooled connection could outlive the certificate rules that it was made under.
  const options = { method, agent: false, headers: [...(hasHost ? [] : ['Host', url.host]), ...headers.flat()] };
  return url.protocol === 'https:'
    ? httpsRequest(url, { ...options, ...tlsOptions(trust) })
    : httpRequest(url, options);
}

function tlsOptions(trust: WebRequest['trust']): RequestOptions {
  if (trust === 'anyone') return { rejectUnauthorized: false };
  // An empty string would mean Node's own list; in a list it means no one.
  if (trust !== 'system') return { ca: [trust.certificates] };
  const file = [process.env.SSL_CERT_FILE, ...SYSTEM_AUTHORITIES].find((path) => path && existsSync(path));
  return file ? { ca: readFileSync(file) } : {};
}

async function readResponse(incoming: IncomingMessage): Promise<WebResponse> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of incoming) {
    length += chunk.length;
    if (length > MAX_STRING_LENGTH) throw new Error(`the response is longer than ${MAX_STRING_LENGTH} bytes`);
    chunks.push(chunk);
  }
  const { httpVersion, statusCode = 0, statusMessage, rawHeaders } = incoming;
  return {
    statusLine: `HTTP/${httpVersion} ${statusCode} ${statusMessage}`,
    code: statusCode,
    headers: rawHeaders.flatMap((name, at) => (at % 2 === 0 ? [[name, rawHeaders[at + 1]] as const] : [])),
    body: Buffer.concat(chunks),
  };
}
