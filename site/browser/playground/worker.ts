// Programs run here, off the page's thread, so that the page can end one that never ends.
import { DIALECT_NAMES } from '../../../src/runtime/dialects/dialect.ts';
import type { ResponseSink } from '../../../src/runtime/request/exchange.ts';
import { latin1ToBytes } from '../../../src/runtime/values/latin1.ts';
import { lexiconOf } from '../../highlight/lexicon.ts';
import { execute } from './execute.ts';
import { type Lexicons, OUTPUT_LIMIT_BYTES, type Printed, type Reply, type Task } from './messages.ts';

function reply(message: Reply): void {
  self.postMessage(message);
}

/** Sends what is printed as it comes, so that a program which is stopped still shows it. */
function replyingSink(): ResponseSink {
  const decoders = { output: new TextDecoder('utf-8', { ignoreBOM: true }), errors: new TextDecoder() };
  let room = OUTPUT_LIMIT_BYTES;
  const print = (stream: Printed['stream'], bytes: Uint8Array): void => {
    if (room < 0) return;
    reply({ stream, text: decoders[stream].decode(bytes.subarray(0, room), { stream: true }) });
    room -= bytes.length;
    if (room < 0) reply({ state: 'flooded' });
  };
  return {
    head: (header) => print('output', latin1ToBytes(header)),
    body: (bytes) => print('output', bytes),
    error: (text) => print('errors', latin1ToBytes(text)),
    end: () => reply({ stream: 'output', text: decoders.output.decode() }),
  };
}

self.onmessage = async ({ data }: MessageEvent<Task>) => reply(await execute(data, replyingSink()));

reply({ lexicons: Object.fromEntries(DIALECT_NAMES.map((dialect) => [dialect, lexiconOf(dialect)])) as Lexicons });
