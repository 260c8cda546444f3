import { upperAscii } from '../../library/ascii.ts';
import { workingFolder } from '../../library/files.ts';
import { describeErrno } from '../../library/strerror.ts';
import { cookieJar } from '../../request/cookies.ts';
import { RequestError } from '../../request/errors.ts';
import { traceFileOf } from '../../request/logs.ts';
import { flag, input, keyword, output } from '../../table/clauses.ts';
import { type Arguments, statement } from '../../table/statement.ts';
import type { Int } from '../../values/int.ts';
import { encodeUtf8 } from '../../values/latin1.ts';
import { Str } from '../../values/str.ts';
import { type Answers, answer, questionsOf, variableOf } from './information.ts';

export const METHODS: Record<string, number> = { GET: 1, PUT: 2, POST: 3, PATCH: 4, DELETE: 5, OTHER: 6 };
const ANSWERED_WITH_NUMBERS = ['errno', 'cookieCount', 'argCount', 'method', 'processId'];

const clauses = {
  errno: flag(),
  error: flag(),
  cookieCount: flag(),
  cookie: input('number').optional(),
  argCount: flag(),
  argValue: input('number').optional(),
  header: input('string').optional(),
  referringUrl: flag(),
  method: flag(),
  contentType: flag(),
  traceFile: flag().only('gliimly', 'golf'),
  processId: flag(),
  name: flag(),
  directory: flag().only('golf', 'rimstone'),
  to: output((given) => (ANSWERED_WITH_NUMBERS.some((key) => given.has(key)) ? 'number' : 'string')),
};

function nth<T>(items: readonly T[], index: Int, what: string): T {
  if (index < 1 || index > items.length)
    throw new RequestError(`there is no ${what} ${index}: there are ${items.length}`);
  return items[Number(index) - 1];
}

const answers: Answers<Arguments<typeof clauses>> = {
  errno: (request) => request.errno,
  error: (request) => describeErrno(request.errno),
  cookieCount: (request) => cookieJar(request).cookies.length,
  cookie: (request, { cookie = 0 }) => nth(cookieJar(request).cookies, cookie, 'cookie').text,
  argCount: ({ application }) => application.settings.args.length,
  argValue: ({ application }, { argValue = 0 }) => encodeUtf8(nth(application.settings.args, argValue, 'argument')),
  header: (request, { header = Str.EMPTY }) =>
    variableOf(request, `HTTP_${upperAscii(header.cText).replaceAll('-', '_')}`),
  referringUrl: (request) => variableOf(request, 'HTTP_REFERER'),
  method(request) {
    const method = upperAscii(variableOf(request, 'REQUEST_METHOD')) || 'GET';
    return METHODS[method] ?? METHODS.OTHER;
  },
  contentType: (request) => variableOf(request, 'CONTENT_TYPE'),
  traceFile: traceFileOf,
  processId: ({ host }) => host.machine.processId,
  name: ({ path }) => path.slice(1),
  directory: (request) => workingFolder(request).path,
};

const getReq = statement({
  name: 'get-req',
  clauses,
  constants: METHODS,
  exactlyOne: [questionsOf(answers)],
  run: (request, args) => ({ to: answer(answers, request, args) as Str | Int }),
});

// These two are facts about the place in the program, which only the code at that place knows.

const getExternalCall = statement({
  name: 'get-req',
  clauses: { externalCall: keyword(), to: output('bool') },
  emit: (emitter, { to }) => emitter.write(`${to.code} = depth === 0;`),
});

const getSourceFile = statement({
  name: 'get-req',
  dialects: ['golf', 'rimstone'],
  clauses: { sourceFile: keyword(), to: output('string') },
  emit: (emitter, { to }) =>
    emitter.write(`${to.code} = ${emitter.newString(emitter.constant(encodeUtf8(emitter.file)))};`),
});

export const getReqEntries = [getReq, getExternalCall, getSourceFile];
