import { type OpenFile, SystemError } from '../../host/system.ts';
import { attempt, CHUNK_SIZE, pathOf } from '../../library/files.ts';
import { RequestError } from '../../request/errors.ts';
import { failureHeader, fileHeader } from '../../request/headers.ts';
import type { Request } from '../../request/request.ts';
import { flag, input } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import type { Str } from '../../values/str.ts';
import { HEADER_KEYS, headerChoices, headerClauses } from './headers.ts';
import { splitPath } from './stat-file.ts';

/** A name with `..` anywhere in it is not served, so that no part of it from a client can climb out of a folder. */
function openToSend(request: Request, name: Str): OpenFile | undefined {
  if (name.text.includes('..') || name.text.includes('\0')) return undefined;
  const { files } = request.host;
  const path = pathOf(request, name);
  const file = attempt(() => (files.status(path).kind === 'file' ? files.open(path, 'read') : undefined));
  return file instanceof SystemError ? undefined : file;
}

/** Sends no more than the header announced, a chunk at a time and no faster than the client takes it. */
async function stream({ response }: Request, file: OpenFile, size: number): Promise<void> {
  const chunk = new Uint8Array(Math.min(size, CHUNK_SIZE));
  for (let left = size; left > 0; ) {
    const count = file.read(chunk.subarray(0, left));
    if (count === 0) throw new RequestError('the file got shorter while it was being sent');
    response.send(chunk.subarray(0, count));
    left -= count;
    await response.drain();
  }
}

/** The file is the whole response: what is printed after it is dropped, and reported when the request ends. */
function forbidMoreOutput(request: Request): void {
  request.response.seal();
  request.atEnd(() => {
    request.output.flush();
    if (request.response.hasDroppedOutput) throw new RequestError('nothing can be printed after send-file');
  });
}

const sendFile = statement({
  name: 'send-file',
  needs: 'files',
  waits: true,
  clauses: { subject: input('string'), headers: flag(), ...headerClauses, etag: headerClauses.etag.byDefault() },
  atMostOne: [['cacheControl', 'noCache']],
  onlyWith: Object.fromEntries(HEADER_KEYS.map((key) => [key, 'headers' as const])),
  async run(request, args) {
    const { response } = request;
    if (response.hasHeader)
      throw new RequestError('send-file sends a header of its own, so it must be the only output');
    const file = openToSend(request, args.subject);
    if (!file) response.chooseHeader(failureHeader(404));
    else {
      try {
        const { size, modified } = file.status();
        const choices = headerChoices(args, splitPath(args.subject.text).name);
        response.chooseHeader(fileHeader(choices, size, args.etag ? modified : undefined));
        await stream(request, file, size);
      } finally {
        file.close();
      }
    }
    forbidMoreOutput(request);
  },
});

export const sendFileEntries = [sendFile];
