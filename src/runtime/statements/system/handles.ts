import type { BufferedFile } from '../../library/buffered-file.ts';
import { attempt } from '../../library/files.ts';
import { RequestError } from '../../request/errors.ts';
import { perRequest, type Request } from '../../request/request.ts';
import { Status } from '../../values/status.ts';
import { type Ending, failure } from './failures.ts';

declare module '../../values/types.ts' {
  interface ValueTypes {
    file: FileHandle;
  }
}

/** What open-file gives, whether or not it succeeds. */
export class FileHandle {
  readonly type = 'file';
  position = 0;

  constructor(
    readonly name: string,
    public file: BufferedFile | undefined,
  ) {}

  close(): void {
    const { file } = this;
    this.file = undefined;
    file?.close();
  }
}

/** The files that a request has open. They are closed when it ends, however it ends. */
export const openHandles = perRequest((request) => {
  const handles = new Set<FileHandle>();
  request.atEnd(() => {
    const refusals = [...handles].flatMap((handle) => {
      const refusal = attempt(() => handle.close());
      return refusal ? `cannot write to ${handle.name} (${refusal.code})` : [];
    });
    if (refusals.length > 0) throw new RequestError(refusals[0]);
  });
  return handles;
});

export function notOpen(request: Request, { name }: FileHandle): Ending {
  const problem = `the file ${name} is not open`;
  if (request.dialect.stopsOnClosedFile) throw new RequestError(problem);
  return failure(request, Status.ERR_OPEN, problem);
}
