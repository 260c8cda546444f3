import { readPointerArray } from '../runtime/arrays.ts';
import { velyCallStatus } from '../source/vely-header.ts';
import { asInGolf, borrowed } from '../table/borrowed.ts';
import {
  flag,
  input,
  lengthOf,
  list,
  named,
  number,
  optional,
  optionalNumber,
  optionalOutput,
  optionalText,
  output,
  pairs,
  sizedBy,
  status,
  text,
} from '../table/clauses.ts';
import { statement, type VelyStatement } from '../table/statement.ts';
import { handleAt } from '../table/value-types.ts';

const bodyClauses = {
  requestBody: flag,
  content: optional(sizedBy('contentLength')),
  contentLength: optionalNumber,
  contentType: optionalText,
};
const countClauses = { status, started: optionalOutput('number'), finishedOkay: optionalOutput('number') };
const callRemote = borrowed('call-remote');
const readRemote = borrowed('read-remote');

export const remoteStatements: VelyStatement[] = [
  asInGolf(
    'call-web',
    {
      subject: text,
      response: output('text'),
      responseCode: optionalOutput('number'),
      responseHeaders: optionalOutput('text'),
      status,
      method: optionalText,
      requestHeaders: flag,
      custom: pairs,
      ...bodyClauses,
      fields: pairs,
      files: pairs,
      error: optionalOutput('text'),
      cert: optionalText,
      noCert: flag,
      cookieJar: optionalText,
      timeout: optionalNumber,
    },
    {
      atMostOne: [
        ['cert', 'noCert'],
        ['content', 'fields'],
        ['content', 'files'],
      ],
    },
  ),
  {
    name: 'new-server',
    clauses: {
      subject: output('service'),
      location: text,
      method: text,
      appPath: text,
      requestPath: text,
      ...bodyClauses,
      urlParams: named(optionalText, 'url-payload'),
      environment: pairs,
      timeout: optionalNumber,
    },
    ...borrowed('new-remote'),
  },
  { name: 'call-server', clauses: { subject: list(input('service')), ...countClauses }, ...callRemote },
  statement({
    name: 'call-server',
    clauses: { subject: input('services'), arrayCount: number, ...countClauses },
    ...callRemote,
    run(request, { subject, arrayCount }) {
      const services = readPointerArray(subject, Number(arrayCount)).map((pointer) => handleAt(pointer, 'service'));
      return callRemote.run(request, { subject: services });
    },
  }),
  statement({
    name: 'read-server',
    clauses: {
      subject: input('service'),
      data: optionalOutput('text'),
      dataLength: lengthOf('data'),
      error: optionalOutput('text'),
      errorLength: lengthOf('error'),
      status,
      statusText: optionalOutput('text'),
      requestStatus: optionalOutput('number'),
    },
    run(request, args) {
      const results = readRemote.run(request, args);
      return { ...results, status: velyCallStatus(results.status as number), requestStatus: results.exitStatus };
    },
  }),
  // What no pointer reaches any more is collected, so there is nothing to do.
  statement({ name: 'delete-server', clauses: { subject: input('service') } }),
];
