import { RequestError } from './errors.ts';
import { headerLine } from './headers.ts';
import { TOKEN } from './http.ts';
import { perRequest, type Request } from './request.ts';

/** Its strings are Latin-1. */
export interface CookieAttributes {
  path?: string;
  expires?: string;
  /** Strict if left out; empty for none. */
  sameSite?: string;
  secure?: boolean;
  httpOnly?: boolean;
}

export interface Cookie {
  name: string;
  value: string;
  path?: string;
  /** `name=value`, and its attributes if it goes back to the client. */
  text: string;
  isChanged: boolean;
}

const VALUE = /^("?)[^\x00-\x20\x7f",;\\]+\1$/;
const SAME_SITE = ['Strict', 'Lax', 'None', ''];
const EXPIRED = '; Max-Age=0; Expires=Thu, 01 Jan 1970 01:01:01 GMT';

function attribute(name: string, value: string | undefined): string {
  if (!value) return '';
  if (/[\x00-\x1f\x7f;]/.test(value))
    throw new RequestError(`a cookie's ${name} cannot hold ";" or a control character`);
  return `; ${name}=${value}`;
}

function readCookies(header: string): Cookie[] {
  const texts = header.split(';').map((text) => text.replace(/^ +/, ''));
  return texts.filter(Boolean).map((text) => {
    const [name] = text.split('=', 1);
    return { name, value: text.slice(name.length + 1), text, isChanged: false };
  });
}

/** The cookies that the client sent, then those that the program added. */
export class CookieJar {
  readonly cookies: Cookie[];

  constructor(private readonly request: Request) {
    this.cookies = readCookies(request.incoming.variables.get('HTTP_COOKIE') ?? '');
    request.response.cookieLines = () =>
      this.cookies.map(({ text, isChanged }) => (isChanged ? headerLine('Set-Cookie', text) : '')).join('');
  }

  find(name: string): Cookie | undefined {
    return this.cookies.find((cookie) => cookie.name === name);
  }

  set(name: string, value: string, { path, expires, sameSite = 'Strict', secure, httpOnly }: CookieAttributes): void {
    if (!VALUE.test(value)) {
      throw new RequestError(
        `the value of cookie ${name} is empty, or has a space, quote, comma, semicolon, backslash or control ` +
          'character in it: encode it first',
      );
    }
    if (!SAME_SITE.includes(sameSite)) throw new RequestError(`same-site is Strict, Lax or None, not "${sameSite}"`);
    const flags = (secure ? '; Secure' : '') + (httpOnly ? '; HttpOnly' : '');
    const last = sameSite ? `; SameSite=${sameSite}` : '; ';
    this.put(name, value, path, attribute('Expires', expires) + flags + last);
  }

  /** False if there is no such cookie. One that is deleted stays in the jar, to tell the client so. */
  delete(name: string, { path, secure }: CookieAttributes): boolean {
    const cookie = this.find(name);
    if (cookie) this.put(name, 'deleted', path ?? cookie.path, `${EXPIRED}${secure ? '; Secure' : ''}; `);
    return cookie !== undefined;
  }

  private put(name: string, value: string, path: string | undefined, laterAttributes: string): void {
    if (this.request.response.hasBegun) throw new RequestError(`cookie ${name} cannot change once output has begun`);
    if (!TOKEN.test(name)) throw new RequestError(`"${name}" cannot be the name of a cookie`);
    const text = `${name}=${value}${attribute('Path', path)}${laterAttributes}`;
    const cookie = { name, value, path, text, isChanged: true };
    const earlier = this.find(name);
    if (earlier) Object.assign(earlier, cookie);
    else this.cookies.push(cookie);
  }
}

export const cookieJar = perRequest((request) => new CookieJar(request));
