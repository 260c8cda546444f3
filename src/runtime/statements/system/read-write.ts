import { type OpenFile, type OpenMode, SystemError } from '../../host/system.ts';
import { attempt, pathOf, readBytes } from '../../library/files.ts';
import type { Request } from '../../request/request.ts';
import { input, output, status, toggle } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import type { Int } from '../../values/int.ts';
import { partOf } from '../../values/latin1.ts';
import { Status } from '../../values/status.ts';
import { lengthWithin, Str } from '../../values/str.ts';
import { type Ending, failure } from './failures.ts';
import { type FileHandle, notOpen } from './handles.ts';

/** A file is given by its name, or by the id of one that is open. */
const whichFile = { subject: input('string').optional(), fileId: input('file').optional() };

/** Where a read or a write takes place. */
interface Place {
  subject: Str | undefined;
  fileId: FileHandle | undefined;
  position: Int | undefined;
}

/** Lends `use` the file. One that is given by name is open for just that long. */
function withPlace<Result extends Ending>(
  request: Request,
  { subject = Str.EMPTY, fileId, position }: Place,
  mode: OpenMode,
  use: (file: OpenFile, name: string) => Result,
): Result | Ending {
  const name = fileId?.name ?? subject.cText;
  if (position !== undefined && (typeof position === 'bigint' || position < 0)) {
    return failure(request, Status.ERR_POSITION, `${name} has no position ${position}`);
  }
  if (fileId) return fileId.file ? use(fileId.file, name) : notOpen(request, fileId);
  const file = attempt(() => request.host.files.open(pathOf(request, subject), mode));
  if (file instanceof SystemError) return failure(request, Status.ERR_OPEN, `cannot open ${name}`, file);
  try {
    return use(file, name);
  } finally {
    file.close();
  }
}

const readFile = statement({
  name: 'read-file',
  needs: 'files',
  clauses: {
    ...whichFile,
    to: output('string'),
    position: input('number').optional(),
    length: input('number').optional(),
    status: status(),
    endOfFile: output('bool').optional().only('golf', 'rimstone'),
  },
  exactlyOne: [['subject', 'fileId']],
  run(request, args) {
    const { fileId, length } = args;
    if (length !== undefined && length < 0) return failure(request, Status.ERR_READ, `cannot read ${length} bytes`);
    return withPlace(request, args, 'read', (file, name) => {
      const start = (args.position as number | undefined) ?? fileId?.position;
      if (length === undefined && start !== undefined && start > file.status().size) {
        return failure(request, Status.ERR_POSITION, `position ${start} is past the end of ${name}`);
      }
      const bytes = attempt(() => readBytes(file, start, length === undefined ? undefined : Number(length)));
      if (bytes instanceof SystemError) {
        return { endOfFile: false, ...failure(request, Status.ERR_READ, `cannot read ${name}`, bytes) };
      }
      if (fileId) fileId.position = (start ?? 0) + bytes.length;
      return { to: Str.fromBytes(bytes), status: bytes.length, endOfFile: bytes.length < (length ?? 0) };
    });
  },
});

const writeFile = statement({
  name: 'write-file',
  needs: 'files',
  clauses: {
    ...whichFile,
    from: input('string'),
    length: input('number').optional(),
    position: input('number').optional(),
    append: toggle(),
    status: status(),
  },
  exactlyOne: [['subject', 'fileId']],
  atMostOne: [['position', 'append']],
  run(request, args) {
    const { fileId, from, length = from.length, position, append } = args;
    if (length < 0) return failure(request, Status.ERR_WRITE, `cannot write ${length} bytes`);
    const bytes = partOf(from.bytes, 0, lengthWithin(length, from.length));
    const mode = append ? 'append' : position === undefined ? 'replace' : 'update';
    return withPlace(request, args, mode, (file, name) => {
      const start = fileId && append ? file.status().size : ((position as number | undefined) ?? fileId?.position);
      const refusal = attempt(() => file.write(bytes, start));
      if (refusal) return failure(request, Status.ERR_WRITE, `cannot write to ${name}`, refusal);
      if (fileId) fileId.position = (start ?? 0) + bytes.length;
      return { status: bytes.length };
    });
  },
});

export const readWriteEntries = [readFile, writeFile];
