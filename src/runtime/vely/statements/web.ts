import { bodyOf } from '../../request/body.ts';
import { cookieJar } from '../../request/cookies.ts';
import { asInGolf, borrowed } from '../table/borrowed.ts';
import {
  declared,
  flag,
  keyword,
  lengthOf,
  named,
  optionalNumber,
  optionalText,
  output,
  pairs,
  status,
  text,
  toggle,
} from '../table/clauses.ts';
import { statement, type VelyStatement } from '../table/statement.ts';

const NO_SUCH_COOKIE = -1;

const headerClauses = {
  contentType: optionalText,
  download: toggle,
  etag: toggle,
  fileName: optionalText,
  cacheControl: optionalText,
  noCache: flag,
  statusId: optionalNumber,
  statusText: optionalText,
  custom: pairs,
};
const atMostOne = [['cacheControl', 'noCache']];

export const webStatements: VelyStatement[] = [
  { name: 'out-header', clauses: { default: keyword }, ...borrowed('out-header', 'default') },
  { name: 'out-header', clauses: { use: keyword, ...headerClauses }, atMostOne, ...borrowed('out-header', 'use') },
  asInGolf('silent-header', {}),
  {
    ...asInGolf('send-file', { subject: text, headers: flag, ...headerClauses }, { atMostOne }),
    onlyWith: Object.fromEntries(Object.keys(headerClauses).map((key) => [key, 'headers'])),
    lower: (writer, given) => writer.run(writer.form, { etag: writer.constant(1), ...given }),
  },
  statement({
    name: 'request-body',
    clauses: { subject: declared('text'), length: lengthOf('subject') },
    run: (request) => ({ subject: bodyOf(request).content.text }),
  }),
  statement({
    name: 'set-cookie',
    clauses: {
      subject: text,
      value: named(text, '='),
      expires: optionalText,
      path: optionalText,
      sameSite: optionalText,
      noHttpOnly: toggle,
      secure: toggle,
    },
    run: (request, { subject, value, noHttpOnly, ...attributes }) =>
      cookieJar(request).set(subject, value, { ...attributes, httpOnly: !noHttpOnly }),
  }),
  statement({
    name: 'get-cookie',
    clauses: { subject: output('text'), name: named(text, '=') },
    run: (request, { name }) => ({ subject: cookieJar(request).find(name)?.value ?? '' }),
  }),
  statement({
    name: 'delete-cookie',
    clauses: { subject: text, path: optionalText, status, secure: toggle },
    run(request, { subject, path, secure }) {
      const jar = cookieJar(request);
      const position = jar.cookies.findIndex(({ name }) => name === subject);
      return { status: jar.delete(subject, { path, secure }) ? position : NO_SUCH_COOKIE };
    },
  }),
];
