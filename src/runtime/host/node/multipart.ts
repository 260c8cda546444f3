import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import busboy from 'busboy';
import { RequestError } from '../../request/errors.ts';
import { encodeUtf8 } from '../../values/latin1.ts';
import type { FormReceiver } from '../system.ts';

type Part = ReturnType<FormReceiver['file']>;

/** Busboy takes any part of type application/octet-stream for a file, but without a file name it is a field. */
function binaryField(name: string, receiver: FormReceiver): Part {
  const chunks: Uint8Array[] = [];
  return {
    write: (bytes) => chunks.push(Buffer.from(bytes)),
    end: () => receiver.field(name, Buffer.concat(chunks).toString('latin1')),
  };
}

export async function readMultipart(
  contentType: string,
  body: AsyncIterable<Uint8Array>,
  receiver: FormReceiver,
): Promise<void> {
  let refusal: unknown;
  try {
    const parser = busboy({
      headers: { 'content-type': contentType },
      defParamCharset: 'utf8',
      limits: { fieldSize: Number.POSITIVE_INFINITY },
    });
    // What is thrown in a listener would end the process.
    const guarded = (step: () => void): void => {
      try {
        if (refusal === undefined) step();
      } catch (error) {
        refusal = error;
        process.nextTick(() => parser.destroy(error as Error));
      }
    };
    parser.on('field', (name = '', value = '') => guarded(() => receiver.field(encodeUtf8(name), encodeUtf8(value))));
    parser.on('file', (field = '', stream: Readable, { filename }) => {
      stream.on('error', () => {});
      guarded(() => {
        const name = encodeUtf8(field);
        const part = filename ? receiver.file(name, encodeUtf8(filename)) : binaryField(name, receiver);
        stream.on('data', (bytes) => guarded(() => part.write(bytes)));
        stream.on('end', () => guarded(() => part.end()));
      });
    });
    await pipeline(body, parser);
  } catch (error) {
    refusal ??= error instanceof RequestError ? error : new RequestError(`bad form: ${(error as Error).message}`, 400);
  }
  if (refusal !== undefined) throw refusal;
}
