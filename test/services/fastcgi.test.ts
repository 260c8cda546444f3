import { beforeAll, describe, expect, test } from 'vitest';
import {
  beginRequest,
  decodePairs,
  encodePairs,
  endRequest,
  KEEP_CONN,
  ProtocolStatus,
  RecordType,
  record,
  streamRecords,
} from '../../src/runtime/services/fastcgi/records.ts';
import { application, eventually, exchange, LANES, PROGRAM, rawClient } from './support.ts';

const { PARAMS, STDIN } = RecordType;

function params(id, variables) {
  const all = { REQUEST_METHOD: 'POST', SCRIPT_NAME: '/app/t/echo', CONTENT_TYPE: 'text/plain', ...variables };
  return streamRecords(PARAMS, id, encodePairs(Object.entries(all))) + record(PARAMS, id);
}

const rest = (id, body) =>
  params(id, { CONTENT_LENGTH: `${body.length}` }) + record(STDIN, id, body) + record(STDIN, id);
const completed = (id) => endRequest(id, 0, ProtocolStatus.REQUEST_COMPLETE);

describe.each(LANES)('a FastCGI service, lane %s', (lane) => {
  let app: ReturnType<typeof application>;
  let address: { path: string };
  beforeAll(() => {
    const environment = { FAIRWAY_LANE: lane, LIBFCGI_IS_AF_UNIX_KEEPER_POLL_TIMEOUT: '1000' };
    app = application(PROGRAM, { environment, buildFlags: ['--maxupload=2000'] });
    address = { path: app.folders.socket };
    expect(app.mgrg('-w', '1', '-z').status).toBe(0);
  });

  test('writes exactly the records of the specification', async () => {
    expect(await exchange(address, beginRequest(258) + rest(258, 'hi'))).toBe(
      '\x01\x06\x01\x02\x00\x02\x00\x00hi\x01\x06\x01\x02\x00\x00\x00\x00\x01\x03\x01\x02\x00\x08\x00\x00\0\0\0\0\0\0\0\0',
    );
  });

  test('serves more kept connections than it has workers, and keeps them through a restart', async () => {
    const clients = [1, 2, 3].map(() => rawClient(address));
    for (const id of [1, 2, 3]) {
      if (id === 3) expect(app.mgrg('-m', 'restart').status).toBe(0);
      for (const client of clients) {
        client.socket.write(beginRequest(id, KEEP_CONN) + rest(id, `round ${id}`));
        await eventually(() => expect(client.received.endsWith(completed(id))).toBe(true));
      }
    }
    for (const { received } of clients) expect(received.match(/round \d/g)).toEqual(['round 1', 'round 2', 'round 3']);
  });

  test("needs no STDIN record where there is no body, as Golf's client sends none", async () => {
    const request = beginRequest(1) + params(1, { REQUEST_METHOD: 'GET', CONTENT_TYPE: '', QUERY_STRING: 'say=bare' });
    expect(await exchange(address, request)).toContain('bare');
  });

  test('answers management records', async () => {
    const client = rawClient(address);
    const asked = encodePairs(Object.entries({ FCGI_MPXS_CONNS: '', UNHEARD_OF: '' }));
    client.socket.end(record(77, 0) + record(RecordType.GET_VALUES, 0, asked));
    const received = await client.closed;
    expect(received.slice(0, 16)).toBe(record(RecordType.UNKNOWN_TYPE, 0, 'M\0\0\0\0\0\0\0'));
    expect(decodePairs(received.slice(24))).toEqual(new Map([['FCGI_MPXS_CONNS', '0']]));
  });

  test('turns down another role and a second request at once, and ignores their records', async () => {
    const authorizer = beginRequest(5, KEEP_CONN, 2) + rest(5, 'no');
    const received = await exchange(
      address,
      authorizer + beginRequest(1) + beginRequest(2) + rest(2, 'no') + rest(1, 'yes'),
    );
    expect(received).toBe(
      endRequest(5, 0, ProtocolStatus.UNKNOWN_ROLE) +
        endRequest(2, 0, ProtocolStatus.CANT_MPX_CONN) +
        record(RecordType.STDOUT, 1, 'yes') +
        record(RecordType.STDOUT, 1) +
        completed(1),
    );
  });

  test.each([
    [400, 'another protocol', 'GET / HTTP/1.1\r\n\r\n'],
    [400, 'a short first record', record(RecordType.BEGIN_REQUEST, 1, '\0\x01')],
    [400, 'a value past its stream', beginRequest(1) + record(PARAMS, 1, '\x01\xff\xff\xff\xffa') + record(PARAMS, 1)],
    [400, 'a body before the variables', beginRequest(1) + record(STDIN, 1, 'x')],
    [400, 'a short body', beginRequest(1) + params(1, { CONTENT_LENGTH: '9' }) + record(STDIN, 1)],
    [400, 'a length that is no number', beginRequest(1) + params(1, { CONTENT_LENGTH: '1e3' })],
    [400, 'an abort', beginRequest(1) + record(RecordType.ABORT_REQUEST, 1)],
    [408, 'a stall', beginRequest(1)],
    [413, 'a body past the limit', beginRequest(1) + params(1, { CONTENT_LENGTH: '2001' })],
    [431, 'endless variables', beginRequest(1) + params(1, { LONG: 'x'.repeat(300_000) })],
  ])('gives %i for %s, and the same worker serves on', async (status, _what, text) => {
    const before = await app.get('/t/worker');
    expect(await exchange(address, text)).toContain(`Status: ${status} `);
    expect(await app.get('/t/worker')).toEqual(before);
  });
});
