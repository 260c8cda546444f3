import { cookieJar } from '../../request/cookies.ts';
import { input, items, output, status, toggle } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import { Status } from '../../values/status.ts';
import { Str } from '../../values/str.ts';

const setCookie = statement({
  name: 'set-cookie',
  clauses: {
    subject: items({
      subject: input('string'),
      value: input('string').named('='),
      expires: input('string').optional(),
      path: input('string').optional(),
      sameSite: input('string').optional(),
      noHttpOnly: toggle(),
      secure: toggle(),
    }),
  },
  run(request, args) {
    for (const { subject, value, expires, path, sameSite, noHttpOnly, secure } of args.subject) {
      cookieJar(request).set(subject.text, value.text, {
        expires: expires?.text,
        path: path?.text,
        sameSite: sameSite?.text,
        httpOnly: !noHttpOnly,
        secure,
      });
    }
  },
});

const getCookie = statement({
  name: 'get-cookie',
  clauses: { subject: items({ subject: output('string'), name: input('string').named('=') }) },
  run: (request, args) => ({
    subject: args.subject.map(({ name }) => ({ subject: new Str(cookieJar(request).find(name.text)?.value ?? '') })),
  }),
});

const deleteCookie = statement({
  name: 'delete-cookie',
  clauses: { subject: input('string'), path: input('string').optional(), status: status(), secure: toggle() },
  run: (request, { subject, path, secure }) =>
    cookieJar(request).delete(subject.text, { path: path?.text, secure })
      ? { status: Status.OKAY }
      : { status: Status.ERR_EXIST, problem: `there is no cookie ${subject.text} to delete` },
});

export const cookieEntries = [setCookie, getCookie, deleteCookie];
