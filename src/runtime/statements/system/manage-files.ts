import { type OpenFile, SystemError } from '../../host/system.ts';
import { attempt, CHUNK_SIZE, createStoredFile, pathOf } from '../../library/files.ts';
import type { Request } from '../../request/request.ts';
import { flag, input, output, status } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import type { Int } from '../../values/int.ts';
import { Status } from '../../values/status.ts';
import { Str } from '../../values/str.ts';
import { type Ending, failure, outcomeOf } from './failures.ts';

const COPY_PERMISSIONS = 0o700;

export function permissionsOf(mode: Int): number {
  return Number(BigInt(mode) & 0o7777n);
}

function copyBytes(request: Request, source: OpenFile, target: OpenFile, what: string): Ending {
  const chunk = new Uint8Array(CHUNK_SIZE);
  for (let copied = 0; ; ) {
    const count = attempt(() => source.read(chunk));
    if (count instanceof SystemError) return failure(request, Status.ERR_READ, what, count);
    if (count === 0) return { status: copied };
    const refusal = attempt(() => target.write(chunk.subarray(0, count)));
    if (refusal) return failure(request, Status.ERR_WRITE, what, refusal);
    copied += count;
  }
}

function copyTo(request: Request, source: OpenFile, path: string, what: string): Ending {
  const { files } = request.host;
  const { identity, kind, size } = source.status();
  // In both cases, opening the target would empty it for nothing.
  if (kind === 'folder') return failure(request, Status.ERR_READ, what, new SystemError('EISDIR'));
  if (attempt(() => files.status(path).identity) === identity) return { status: size };
  const target = attempt(() => files.open(path, 'replace', COPY_PERMISSIONS));
  if (target instanceof SystemError) return failure(request, Status.ERR_CREATE, what, target);
  try {
    return copyBytes(request, source, target, what);
  } finally {
    target.close();
  }
}

const copyFile = statement({
  name: 'copy-file',
  needs: 'files',
  clauses: { subject: input('string'), to: input('string'), status: status() },
  run(request, { subject, to }) {
    const what = `cannot copy ${subject.cText} to ${to.cText}`;
    const source = attempt(() => request.host.files.open(pathOf(request, subject), 'read'));
    if (source instanceof SystemError) return failure(request, Status.ERR_OPEN, what, source);
    try {
      return copyTo(request, source, pathOf(request, to), what);
    } finally {
      source.close();
    }
  },
});

const renameFile = statement({
  name: 'rename-file',
  needs: 'files',
  clauses: { subject: input('string'), to: input('string'), status: status() },
  run(request, { subject, to }) {
    const rename = (): void => request.host.files.rename(pathOf(request, subject), pathOf(request, to));
    return outcomeOf(request, `cannot rename ${subject.cText} to ${to.cText}`, rename, {
      otherwise: Status.ERR_RENAME,
    });
  },
});

const deleteFile = statement({
  name: 'delete-file',
  needs: 'files',
  clauses: { subject: input('string'), status: status() },
  run(request, { subject }) {
    const remove = (): void => request.host.files.remove(pathOf(request, subject));
    return outcomeOf(request, `cannot delete ${subject.cText}`, remove, {
      ENOENT: Status.OKAY,
      otherwise: Status.ERR_DELETE,
    });
  },
});

const changeMode = statement({
  name: 'change-mode',
  dialects: ['golf', 'rimstone'],
  needs: 'files',
  clauses: { subject: input('string'), mode: input('number'), status: status() },
  run(request, { subject, mode }) {
    const change = (): void => request.host.files.changeMode(pathOf(request, subject), permissionsOf(mode));
    const statuses = { ENOENT: Status.ERR_EXIST, otherwise: Status.ERR_FAILED };
    return outcomeOf(request, `cannot change the mode of ${subject.cText}`, change, statuses);
  },
});

const uniqFile = statement({
  name: 'uniq-file',
  needs: 'files',
  clauses: { subject: output('string'), temporary: flag() },
  run(request, { temporary }) {
    const { path, file } = createStoredFile(request, temporary);
    file.close();
    return { subject: new Str(path) };
  },
});

export const manageFileEntries = [copyFile, renameFile, deleteFile, changeMode, uniqFile];
