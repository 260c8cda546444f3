import type { HeaderList, Network, WebRequest, WebResponse } from '../../host/network.ts';
import { decodeUtf8, encodeUtf8 } from '../../values/latin1.ts';
import { Status } from '../../values/status.ts';
import type { CookieJar } from './cookie-jar.ts';

const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
/** These are meant for one server, so a redirect to another does not carry them. */
const CREDENTIALS = ['authorization', 'cookie', 'host'];

/** Ends a call-web with a status. The message is in Latin-1. */
export class WebFailure extends Error {
  constructor(
    readonly status: typeof Status.ERR_FAILED | typeof Status.ERR_WEB_CALL,
    message: string,
  ) {
    super(message);
  }
}

/** `text` is in Latin-1. With no scheme and no `base`, it is taken as http. */
export function parseUrl(text: string, base?: URL): URL {
  const whole = base || /^[a-z][a-z\d+.-]*:\/\//i.test(text) ? text : `http://${text}`;
  // `URL` would drop or escape these without a word.
  const hasBlanks = base ? /[\x00-\x1f]/.test(text) : /[\x00-\x20]/.test(text);
  if (hasBlanks || !URL.canParse(decodeUtf8(whole), base)) {
    throw new WebFailure(Status.ERR_WEB_CALL, `"${text}" is not a URL`);
  }
  const url = new URL(decodeUtf8(whole), base);
  if (url.protocol === 'http:' || url.protocol === 'https:') return url;
  throw new WebFailure(Status.ERR_WEB_CALL, `only http and https can be called, not ${url.protocol.slice(0, -1)}`);
}

function valuesOf(headers: HeaderList, wanted: string): string[] {
  return headers.filter(([name]) => name.toLowerCase() === wanted).map(([, value]) => value);
}

/** Makes a request and follows its redirects, within one timeout. As in the original, each keeps the method and body. */
export async function followRedirects(network: Network, first: WebRequest, jar?: CookieJar): Promise<WebResponse> {
  const started = Date.now();
  let { url } = first;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const timeoutSeconds =
      first.timeoutSeconds && Math.max(0.001, first.timeoutSeconds - (Date.now() - started) / 1000);
    const response = await network.requestWeb({ ...first, url, headers: headersFor(url, first, jar), timeoutSeconds });
    if ('failure' in response) throw new WebFailure(Status.ERR_WEB_CALL, encodeUtf8(response.failure));
    for (const cookie of valuesOf(response.headers, 'set-cookie')) jar?.store(cookie, url);
    const [location] = valuesOf(response.headers, 'location');
    if (!location || !REDIRECTS.includes(response.code)) return response;
    url = parseUrl(location, url);
  }
  throw new WebFailure(Status.ERR_FAILED, `more than ${MAX_REDIRECTS} redirects`);
}

function headersFor(url: URL, first: WebRequest, jar: CookieJar | undefined): HeaderList {
  const isSameServer = url.origin === first.url.origin;
  const headers = first.headers.filter(([name]) => isSameServer || !CREDENTIALS.includes(name.toLowerCase()));
  if (url.username !== '' && valuesOf(headers, 'authorization').length === 0) {
    const account = `${url.username}:${url.password}`;
    const decoded = account.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
    headers.push(['Authorization', `Basic ${btoa(decoded)}`]);
  }
  const cookies = [jar?.headerFor(url), ...valuesOf(headers, 'cookie')].filter(Boolean).join('; ');
  const others = headers.filter(([name]) => name.toLowerCase() !== 'cookie');
  return cookies === '' ? others : [...others, ['Cookie', cookies]];
}
