import { beforeSpace } from '../../library/ascii.ts';
import { printf } from '../../library/c-printf.ts';
import { urlEncode, webEncode } from '../../library/escape.ts';
import { RequestError } from '../../request/errors.ts';
import type { Request } from '../../request/request.ts';
import { encodeUtf8 } from '../../values/latin1.ts';
import { print, requestState } from '../runtime/state.ts';
import {
  flag,
  input,
  lengthOf,
  named,
  number,
  optionalNumber,
  optionalOutput,
  output,
  sizedBy,
  text,
} from '../table/clauses.ts';
import { type GivenClause, statement, type VelyStatement } from '../table/statement.ts';
import { format, formatClause } from './format.ts';

export const ENCODINGS = { out: (plain: string): string => plain, web: webEncode, url: urlEncode };

const bytesWritten = optionalOutput('number');

export function printed(request: Request, written: string): { bytesWritten: number } {
  print(request, written);
  return { bytesWritten: written.length };
}

/** The text of an `@` or `!` line. */
export const printText = statement({
  name: 'output text',
  clauses: { subject: text },
  run: (request, { subject }) => print(request, subject),
});

const encodedOutput = Object.entries(ENCODINGS).flatMap(([suffix, encode]) => [
  statement({
    name: `p-${suffix}`,
    clauses: { subject: sizedBy('length'), length: optionalNumber, bytesWritten },
    run: (request, { subject }) => printed(request, encode(subject)),
  }),
  statement({
    name: `pf-${suffix}`,
    hasFormat: true,
    clauses: { subject: named(formatClause, 'format'), bytesWritten, toError: flag, to: optionalOutput('text') },
    atMostOne: [['to', 'toError']],
    run(request, { subject, toError, to }) {
      const result = encode(format(subject));
      if (toError) request.response.writeError(result);
      else if (!to) print(request, result);
      return { to: result, bytesWritten: result.length };
    },
  }),
]);

const writeString = statement({
  name: 'write-string',
  aliases: ['(('],
  clauses: { subject: output('text') },
  run(request) {
    requestState(request).captures.push('');
    return { subject: '' };
  },
  lower(writer, given) {
    writer.captures.push({ opener: 'write-string', at: writer.at, data: { values: given.subject?.values } });
    writer.run(writeString, given);
  },
});

const finishString = statement({
  name: 'end-write-string',
  clauses: { subject: output('text'), bytesWritten: lengthOf('subject'), notrim: flag },
  run(request, { notrim }) {
    const captured = requestState(request).captures.pop();
    if (captured === undefined) throw new RequestError('a jump has reached end-write-string without its write-string');
    return { subject: notrim ? captured : captured.slice(0, beforeSpace(captured)) };
  },
});

export const outputStatements: VelyStatement[] = [
  ...encodedOutput,
  statement({
    name: 'p-num',
    clauses: { subject: number, bytesWritten },
    run: (request, { subject }) => printed(request, String(subject)),
  }),
  statement({
    name: 'p-dbl',
    clauses: { subject: input<number>('double'), bytesWritten },
    run: (request, { subject }) => printed(request, printf('%f', [subject])),
  }),
  statement({
    name: 'p-path',
    clauses: { bytesWritten },
    run: (request) => printed(request, encodeUtf8(request.application.settings.path)),
  }),
  writeString,
  {
    name: 'end-write-string',
    aliases: ['))'],
    clauses: { bytesWritten, notrim: flag },
    steps: [finishString],
    lower(writer, given) {
      const opened = writer.captures.pop() ?? writer.fail('this end-write-string belongs to no write-string');
      writer.run(finishString, { ...given, subject: opened.data as GivenClause });
    },
  },
  statement({ name: 'flush-output', clauses: {}, run: ({ response }) => response.flush() }),
  statement({
    name: 'finish-output',
    clauses: {},
    run: ({ response, exitStatus }) => response.end(Number(exitStatus)),
  }),
];
