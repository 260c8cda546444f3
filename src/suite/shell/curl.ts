import { encodeUtf8 } from '../../runtime/values/latin1.ts';
import { CannotRun } from '../limits.ts';

export interface CurlRequest {
  /** The URL from its path on. Its host is never contacted: it stands for the example's own web server. */
  target: string;
  method: string;
  headers: [name: string, value: string][];
  /** Bytes, in Latin-1. */
  body?: string;
  showsHeader: boolean;
}

const SHORT: Record<string, string> = {
  '-X': '--request',
  '-H': '--header',
  '-d': '--data',
  '-b': '--cookie',
  '-i': '--include',
};

export function parseCurl(args: string[], readFile: (name: string) => string | undefined): CurlRequest {
  const request: CurlRequest = { target: '', method: '', headers: [], showsHeader: false };
  const rest = [...args];
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    const option = Object.hasOwn(SHORT, arg) ? SHORT[arg] : arg;
    if (/^(-[sSkLf]+|--silent|--insecure|--location)$/.test(option)) continue;
    if (option === '--include') request.showsHeader = true;
    else if (option === '--request') request.method = rest.shift() ?? '';
    else if (option === '--cookie') request.headers.push(['Cookie', rest.shift() ?? '']);
    else if (option === '--header') {
      const [name, value = ''] = (rest.shift() ?? '').split(/:\s*(.*)/);
      request.headers.push([name, value]);
    } else if (/^--data(-binary|-raw)?$/.test(option)) {
      const data = rest.shift() ?? '';
      const bytes =
        data.startsWith('@') && option !== '--data-raw' ? (readFile(data.slice(1)) ?? '') : encodeUtf8(data);
      request.body = request.body === undefined ? bytes : `${request.body}&${bytes}`;
    } else if (option.startsWith('-')) throw new CannotRun(`the suite's \`curl\` has no option ${option}`);
    else request.target = option.replace(/^(\w+:\/\/)?[^/]*/, '');
  }
  request.method ||= request.body === undefined ? 'GET' : 'POST';
  return request;
}
