import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  beginRequest,
  decodePairs,
  encodePairs,
  int32At,
  RecordSplitter,
  RecordType,
} from '../../src/runtime/services/fastcgi/records.ts';
import { FastCgiWriter } from '../../src/runtime/services/fastcgi/reply-writer.ts';
import { Refusal } from '../../src/runtime/services/protocol.ts';
import { PROTOCOLS } from '../../src/runtime/services/protocols.ts';
import { Wire } from '../../src/runtime/services/wire.ts';
import { propertyRuns } from '../support/property.ts';

const bytes = (maxLength) =>
  fc.uint8Array({ maxLength, size: 'max' }).map((array) => Buffer.from(array).toString('latin1'));
const cuts = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });
const pairs = fc.array(fc.tuple(bytes(200), bytes(300)), { maxLength: 6 }).map((list) => new Map(list));

function* pieces(text, sizes) {
  for (let at = 0, turn = 0; at < text.length; turn++) {
    const size = sizes[turn % sizes.length];
    yield text.slice(at, at + size);
    at += size;
  }
}

function read(protocol, text, sizes) {
  let body = '';
  let used = 0;
  const reader = PROTOCOLS[protocol].reader({ body: (part) => (body += part), answer() {} }, 10_000);
  for (const piece of pieces(text, sizes)) {
    used += reader.read(piece);
    if (reader.stage === 'complete' && !reader.expectsMore) break;
  }
  return { stage: reader.stage, ...reader.head, body, used };
}

function outcome(protocol, text, sizes) {
  try {
    const { stage, variables, body } = read(protocol, text, sizes);
    return { stage, variables, body };
  } catch (error) {
    if (error instanceof Refusal) return 'refused';
    throw error;
  }
}

/** Written from the specification, apart from the code under test, and with padding. */
function paddedStream(type, id, content, sizes, padding) {
  const records = [...pieces(content, sizes), ''].map((part) => {
    const header = Buffer.from([1, type, 0, 0, 0, 0, padding, 0]);
    header.writeUInt16BE(id, 2);
    header.writeUInt16BE(part.length, 4);
    return header.toString('latin1') + part + '\xee'.repeat(padding);
  });
  return records.join('');
}

const fastCgiRequest = fc
  .record({ id: fc.integer({ min: 1, max: 65535 }), pairs, body: bytes(2000), sizes: cuts, padding: fc.nat(255) })
  .map(({ id, pairs, body, sizes, padding }) => {
    const variables = new Map([...pairs, ['CONTENT_LENGTH', `${body.length}`]]);
    const params = paddedStream(RecordType.PARAMS, id, encodePairs(variables), sizes, padding);
    const text = beginRequest(id, 1) + params + paddedStream(RecordType.STDIN, id, body, sizes, padding);
    return { id, variables, body, text };
  });

const httpRequest = fc.record({ body: bytes(2000), sizes: fc.option(cuts) }).map(({ body, sizes }) => {
  const chunks = sizes && [...pieces(body, sizes)].map((part) => `${part.length.toString(16)};x=y\r\n${part}\r\n`);
  const rest = chunks
    ? `Transfer-Encoding: chunked\r\n\r\n${chunks.join('')}0\r\nTrailing: yes\r\n\r\n`
    : `Content-Length: ${body.length}\r\n\r\n${body}`;
  return { body, text: `POST /a%20b?c=%20 HTTP/1.1\r\nHost: h\r\nX-Two: 1\r\nx-two:\t2 \r\n${rest}` };
});

const damaged = (request) =>
  fc
    .tuple(request, fc.array(fc.tuple(fc.nat(400), fc.nat(2), bytes(2)), { minLength: 1, maxLength: 3 }))
    .map(([{ text }, edits]) =>
      edits.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), text),
    );

describe('FastCGI', () => {
  test('names and values of any length survive encoding', () => {
    fc.assert(
      fc.property(pairs, (map) => void expect(decodePairs(encodePairs(map))).toEqual(map)),
      propertyRuns(),
    );
  });

  test('a request reads the same however it is cut into records and packets, and the next is left alone', () => {
    const property = fc.property(fastCgiRequest, cuts, ({ text, ...request }, sizes) => {
      const expected = { ...request, stage: 'complete', keepsConnection: true, used: text.length };
      expect(read('fastcgi', text + text, sizes)).toEqual(expected);
    });
    fc.assert(property, propertyRuns(100));
  });

  test('a reply carries its output, errors and exit status whole', () => {
    const sizes = fc.array(fc.oneof(fc.nat(50), fc.nat(150_000)), { maxLength: 4 });
    const property = fc.property(sizes, bytes(50), fc.integer(), (lengths, error, exitStatus) => {
      const streams = { [RecordType.STDOUT]: '', [RecordType.STDERR]: '', [RecordType.END_REQUEST]: '' };
      const splitter = new RecordSplitter({
        onRecord(type, _id, content) {
          streams[type] += content;
          return true;
        },
      });
      const send = (array, length) => splitter.read(Buffer.from(array.subarray(0, length)).toString('latin1'));
      const writer = new FastCgiWriter(
        { id: 7, variables: new Map(), keepsConnection: false },
        new Wire({ send, finish() {} }),
      );
      const parts = lengths.map((length, index) => Buffer.alloc(length, `part ${index}`));
      for (const part of parts) writer.body(part);
      writer.error(error);
      writer.end(exitStatus);
      expect(streams[RecordType.STDOUT] === parts.join('')).toBe(true);
      expect([streams[RecordType.STDERR], int32At(streams[RecordType.END_REQUEST], 0)]).toEqual([error, exitStatus]);
    });
    fc.assert(property, propertyRuns(50));
  });
});

test('an HTTP request reads the same however it is cut into chunks and packets, and the next is left alone', () => {
  const property = fc.property(httpRequest, cuts, ({ text, body }, sizes) => {
    const { variables, ...rest } = read('http', text + text, sizes);
    expect(rest).toMatchObject({ stage: 'complete', body, used: text.length });
    expect(Object.fromEntries(variables)).toMatchObject({
      SCRIPT_NAME: '/a b',
      QUERY_STRING: 'c=%20',
      HTTP_X_TWO: '1, 2',
      CONTENT_LENGTH: `${body.length}`,
    });
  });
  fc.assert(property, propertyRuns(100));
});

test.each([
  ['fastcgi', fastCgiRequest],
  ['http', httpRequest],
])('damaged %s is read or refused, and where it is cut makes no difference', (protocol, request) => {
  const property = fc.property(fc.oneof(damaged(request), bytes(100)), cuts, (text, sizes) => {
    expect(outcome(protocol, text, sizes)).toEqual(outcome(protocol, text, [text.length]));
  });
  fc.assert(property, propertyRuns(300));
});
