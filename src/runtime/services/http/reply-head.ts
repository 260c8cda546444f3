/** A CGI header, as HTTP needs it. */
export interface ReplyHead {
  /** The status line and the header lines, without those that frame the body. */
  lines: string;
  allowsBody: boolean;
  /** The length that the handler stated. */
  length?: number;
}

const HEADER_LINE = /^([!#$%&'*+.^_`|~\w-]+):[ \t]*([^\x00\r]*)$/;
const STATUS = /^([2-5]\d\d)(?: +(.+))?/;
/** These describe the connection, which is the server's business. */
const SERVER_HEADERS = ['connection', 'keep-alive', 'transfer-encoding', 'date'];

/** For a handler that silences its header, or prints nothing. */
export const PLAIN_HEAD = translate('Content-Type: text/plain;charset=utf-8');

let lastHeader = '';
let lastHead = PLAIN_HEAD;

/** Most replies have the header of the one before, so that one is kept. */
export function replyHead(cgiHeader: string): ReplyHead {
  if (cgiHeader !== lastHeader) lastHead = translate(cgiHeader);
  lastHeader = cgiHeader;
  return lastHead;
}

function translate(cgiHeader: string): ReplyHead {
  let status: string | undefined;
  let length: number | undefined;
  let lines = '';
  for (const line of cgiHeader.split(/\r?\n/)) {
    const [, name, value] = HEADER_LINE.exec(line) ?? [];
    const key = name?.toLowerCase();
    if (key === undefined || SERVER_HEADERS.includes(key)) continue;
    if (key === 'location') status ??= '302 Found';
    if (key === 'status') status = value;
    else if (key === 'content-length') length = /^\d+$/.test(value) ? Number(value) : undefined;
    else lines += `${line}\r\n`;
  }
  const [, code = '500', reason = ''] = STATUS.exec(status ?? '200 OK') ?? [];
  return { lines: `HTTP/1.1 ${code} ${reason}\r\n${lines}`, allowsBody: code !== '204' && code !== '304', length };
}

let dateSecond = 0;
let date = '';

export function dateLine(): string {
  const second = Math.floor(Date.now() / 1000);
  if (second !== dateSecond) date = `Date: ${new Date(second * 1000).toUTCString()}\r\n`;
  dateSecond = second;
  return date;
}
