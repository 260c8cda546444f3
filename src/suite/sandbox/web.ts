import type { WebRequest, WebResponse } from '../../runtime/host/network.ts';
import { latin1ToBytes } from '../../runtime/values/latin1.ts';
import { ECHO_HOST, echoSite } from '../fixtures/echo-site.ts';
import type { Machine } from './machine.ts';

const FIXTURE_PAGE = 'A page from the suite, which stands in for this host.\n';

/** Answers `call-web` without a socket. */
export async function answerWeb(request: WebRequest, machine: Machine): Promise<WebResponse | { failure: string }> {
  if (request.url.hostname === ECHO_HOST) return echoSite(request);
  if (!machine.workspace.usesFixtures) return { failure: `cannot connect to ${request.url.host}` };
  return {
    statusLine: 'HTTP/1.1 200 OK',
    code: 200,
    headers: [['Content-Type', 'text/plain']],
    body: latin1ToBytes(FIXTURE_PAGE),
  };
}
