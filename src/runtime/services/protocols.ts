import { FastCgiWriter } from './fastcgi/reply-writer.ts';
import { FastCgiReader } from './fastcgi/request-reader.ts';
import { HttpWriter } from './http/reply-writer.ts';
import { HttpReader } from './http/request-reader.ts';
import type { Protocol, ProtocolName } from './protocol.ts';

export const PROTOCOLS: Record<ProtocolName, Protocol> = {
  fastcgi: {
    facesClients: false,
    reader: (events, bodyLimit) => new FastCgiReader(events, bodyLimit),
    writer: (head, wire) => new FastCgiWriter(head, wire),
  },
  http: {
    facesClients: true,
    reader: (events, bodyLimit) => new HttpReader(events, bodyLimit),
    writer: (head, wire) => new HttpWriter(head, wire),
  },
};
