import { trimAscii } from '../../library/ascii.ts';

interface Cookie {
  domain: string;
  includesSubdomains: boolean;
  path: string;
  isSecure: boolean;
  isHttpOnly: boolean;
  /** In seconds since 1970; 0 for a cookie of the session. */
  expires: number;
  name: string;
  value: string;
}

const HTTP_ONLY = '#HttpOnly_';
const IP_ADDRESS = /^(?:[\d.]+|\[.*\])$/;
/** As in curl, these get secure cookies over plain HTTP too. */
const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];

/** Cookies as RFC 6265 has a client keep them, in the Netscape file format that curl reads and writes. */
export class CookieJar {
  private cookies: Cookie[];

  /** `now` is in seconds since 1970. */
  constructor(
    fileText: string,
    private readonly now: number,
  ) {
    this.cookies = fileText.split(/\r?\n/).flatMap((line) => parseLine(line) ?? []);
  }

  get fileText(): string {
    return ['# Netscape HTTP Cookie File', '', ...this.live().map(formatLine), ''].join('\n');
  }

  /** The value of the Cookie header for `url`, which may be empty. */
  headerFor({ hostname, pathname, protocol }: URL): string {
    const isPrivate = protocol === 'https:' || LOOPBACK.includes(hostname);
    return this.live()
      .filter(({ domain, includesSubdomains }) =>
        includesSubdomains ? isWithin(hostname, domain) : hostname === domain,
      )
      .filter(({ path, isSecure }) => isUnder(pathname, path) && (!isSecure || isPrivate))
      .sort((a, b) => b.path.length - a.path.length)
      .map(({ name, value }) => `${name}=${value}`)
      .join('; ');
  }

  /** Takes in a Set-Cookie header that came from `url`. */
  store(header: string, { hostname, pathname }: URL): void {
    const [[name, value], ...rest] = header.split(';').map(splitPair);
    const attributes = new Map(rest.map(([key, text]) => [key.toLowerCase(), text ?? '']));
    const domain = attributes.get('domain')?.replace(/^\./, '').toLowerCase() || undefined;
    const mayCover =
      domain === undefined || domain === hostname || (domain.includes('.') && isWithin(hostname, domain));
    const givenPath = attributes.get('path') ?? '';
    // A tab would start another field of the file.
    if (name === '' || value === undefined || !mayCover || /[\x00-\x1f]/.test(name + value + givenPath)) return;
    const cookie: Cookie = {
      domain: domain ?? hostname,
      includesSubdomains: domain !== undefined && !IP_ADDRESS.test(domain),
      path: givenPath.startsWith('/') ? givenPath : pathname.slice(0, pathname.lastIndexOf('/')) || '/',
      isSecure: attributes.has('secure'),
      isHttpOnly: attributes.has('httponly'),
      expires: this.expiry(attributes),
      name,
      value,
    };
    const isSame = (old: Cookie): boolean =>
      old.name === name && old.domain === cookie.domain && old.path === cookie.path;
    this.cookies = [...this.cookies.filter((old) => !isSame(old)), cookie];
  }

  private expiry(attributes: Map<string, string>): number {
    const maxAge = attributes.get('max-age') ?? '';
    const time = /^-?\d+$/.test(maxAge)
      ? this.now + Number(maxAge)
      : Date.parse(attributes.get('expires') ?? '') / 1000;
    return Number.isNaN(time) ? 0 : Math.min(Math.max(1, Math.floor(time)), Number.MAX_SAFE_INTEGER);
  }

  private live(): Cookie[] {
    return this.cookies.filter(({ expires }) => expires === 0 || expires > this.now);
  }
}

function splitPair(text: string): [string, string | undefined] {
  const mark = text.indexOf('=');
  return mark < 0 ? [trimAscii(text), undefined] : [trimAscii(text.slice(0, mark)), trimAscii(text.slice(mark + 1))];
}

function isWithin(hostname: string, domain: string): boolean {
  return hostname === domain || (hostname.endsWith(`.${domain}`) && !IP_ADDRESS.test(hostname));
}

function isUnder(pathname: string, path: string): boolean {
  return pathname === path || pathname.startsWith(path.endsWith('/') ? path : `${path}/`);
}

function parseLine(line: string): Cookie | undefined {
  const isHttpOnly = line.startsWith(HTTP_ONLY);
  const [domain, subdomains, path, secure, expires, name, value = ''] = line.replace(HTTP_ONLY, '').split('\t');
  if (name === undefined || domain.startsWith('#')) return undefined;
  return {
    domain: domain.replace(/^\./, ''),
    includesSubdomains: subdomains === 'TRUE',
    path,
    isSecure: secure === 'TRUE',
    isHttpOnly,
    expires: Number(expires) || 0,
    name,
    value,
  };
}

function formatLine({ domain, includesSubdomains, path, isSecure, isHttpOnly, expires, name, value }: Cookie): string {
  const word = (flag: boolean): string => (flag ? 'TRUE' : 'FALSE');
  const place = `${isHttpOnly ? HTTP_ONLY : ''}${includesSubdomains ? '.' : ''}${domain}`;
  return [place, word(includesSubdomains), path, word(isSecure), expires, name, value].join('\t');
}
