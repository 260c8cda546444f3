import { foldersOf } from '../../apps/folders.ts';
import { CallStatus, TCP_LOCATION } from '../../host/network.ts';
import { pathOf } from '../../library/files.ts';
import { RequestError } from '../../request/errors.ts';
import type { Request } from '../../request/request.ts';
import { type ClauseRules, flag, input, list, output, pairs, status } from '../../table/clauses.ts';
import { type Arguments, type Results, statement } from '../../table/statement.ts';
import { decodeUtf8, encodeUtf8 } from '../../values/latin1.ts';
import { Status } from '../../values/status.ts';
import { lengthWithin, Str } from '../../values/str.ts';
import { Remote, type Reply } from './remote.ts';

const requestClauses = {
  local: input('string').optional(),
  location: input('string').optional(),
  urlPath: input('string').optional(),
  appPath: input('string').optional(),
  requestPath: input('string').optional(),
  urlParams: input('string').optional(),
  requestBody: flag(),
  content: input('string').optional(),
  contentLength: input('number').optional(),
  contentType: input('string').optional(),
  method: input('string').optional(),
  environment: pairs().optional(),
  timeout: input('number').optional(),
};

const requestRules: ClauseRules<keyof typeof requestClauses> = {
  exactlyOne: [
    ['local', 'location'],
    ['urlPath', 'appPath'],
  ],
  onlyWith: {
    appPath: 'requestPath',
    requestPath: 'appPath',
    urlParams: 'appPath',
    requestBody: 'content',
    content: 'requestBody',
    contentLength: 'content',
    contentType: 'content',
  },
};

const countClauses = { started: output('number').optional(), finishedOkay: output('number').optional() };

const replyClauses = {
  data: output('string').optional(),
  error: output('string').optional(),
  status: status(),
  statusText: output('string').optional(),
  exitStatus: output('number').optional().namedIn('gliimly', 'handler-status'),
};

type RequestArguments = Arguments<typeof requestClauses>;

function splitQuery(url: string): [path: string, query: string] {
  const mark = url.indexOf('?');
  return mark < 0 ? [url, ''] : [url.slice(0, mark), url.slice(mark + 1)];
}

function urlParts({
  urlPath,
  appPath,
  requestPath,
  urlParams,
}: RequestArguments): [scriptName: string, pathInfo: string, query: string] {
  if (urlPath) {
    const [path, query] = splitQuery(urlPath.cText);
    return [path, '', query];
  }
  const params = urlParams?.cText ?? '';
  // Parameters that start with neither / nor ? are a bare query.
  const [path, query] = /^[/?]/.test(params) ? splitQuery(params) : ['', params];
  return [appPath?.cText ?? '', (requestPath?.cText ?? '') + path, query];
}

function locationOf(request: Request, { local, location = Str.EMPTY }: RequestArguments): string {
  const { dialect, application } = request;
  if (local) return foldersOf(dialect.name, application.settings.folders.root, decodeUtf8(local.cText)).socket;
  return decodeUtf8(TCP_LOCATION.test(location.cText) ? location.cText : pathOf(request, location));
}

function remoteOf(request: Request, args: RequestArguments): Remote {
  const [scriptName, pathInfo, query] = urlParts(args);
  const variables = new Map([
    ['REQUEST_METHOD', args.method?.cText ?? 'GET'],
    ['SCRIPT_NAME', scriptName],
    ['PATH_INFO', pathInfo],
    ['QUERY_STRING', query],
  ]);
  for (const { subject, value } of args.environment ?? []) variables.set(subject.cText, value.cText);
  const { content, contentLength, contentType } = args;
  const body = content?.bytes.slice(0, lengthWithin(contentLength ?? content.length, content.length, 'content-length'));
  if (body) variables.set('CONTENT_LENGTH', `${body.length}`);
  if (contentType) variables.set('CONTENT_TYPE', contentType.cText);
  return new Remote({
    location: locationOf(request, args),
    variables,
    body,
    timeoutSeconds: Number(args.timeout ?? 0),
  });
}

function resultsOf({ data, error, status, statusText, exitStatus }: Reply): Results<typeof replyClauses> {
  const problem = encodeUtf8(statusText);
  return { data: new Str(data), error: new Str(error), status, statusText: new Str(problem), exitStatus, problem };
}

const newRemote = statement({
  name: 'new-remote',
  clauses: { subject: output('service'), ...requestClauses },
  ...requestRules,
  run: (request, args) => ({ subject: remoteOf(request, args) }),
});

const callRemote = statement({
  name: 'call-remote',
  clauses: { subject: list('service'), status: status(), ...countClauses },
  needs: 'network',
  waits: true,
  async run({ host }, { subject: remotes }) {
    const replies = await Promise.all(remotes.map((remote) => remote.call(host.network)));
    const failed = replies.filter((reply) => reply.status !== CallStatus.OKAY);
    return {
      status: failed.length === 0 ? Status.OKAY : Status.ERR_FAILED,
      started: replies.length,
      finishedOkay: replies.length - failed.length,
      problem: encodeUtf8(failed[0]?.statusText ?? ''),
    };
  },
});

const readRemote = statement({
  name: 'read-remote',
  clauses: { subject: input('service'), ...replyClauses },
  atLeastOne: [['data', 'error', 'status', 'statusText', 'exitStatus']],
  constants: CallStatus,
  run(_request, { subject: { reply } }) {
    if (!reply) throw new RequestError('the service has not been called: use call-remote before read-remote');
    return resultsOf(reply);
  },
});

const runRemote = statement({
  name: 'run-remote',
  clauses: { subject: output('service').mayGoUnused(), ...requestClauses, ...countClauses, ...replyClauses },
  ...requestRules,
  needs: 'network',
  waits: true,
  async run(request, args) {
    const remote = remoteOf(request, args);
    const reply = await remote.call(request.host.network);
    return { subject: remote, started: 1, finishedOkay: Number(reply.status === CallStatus.OKAY), ...resultsOf(reply) };
  },
});

export const remoteCallEntries = [newRemote, callRemote, readRemote, runRemote];
