import { SystemError } from '../../host/system.ts';
import { attempt, pathOf } from '../../library/files.ts';
import { perProcess, type Request } from '../../request/request.ts';
import { input, output, status } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import type { Int } from '../../values/int.ts';
import { Status } from '../../values/status.ts';
import { failure } from './failures.ts';

/** Ids stand where the originals have file descriptors. */
const FIRST_ID = 3;

/** The locks of a process. One outlives the request that took it, unless that request fails. */
const locksOf = perProcess((application) => {
  const locks = { unlockers: new Map<Int, () => void>(), nextId: FIRST_ID };
  application.atClose(() => {
    for (const unlock of locks.unlockers.values()) unlock();
  });
  return locks;
});

function release(request: Request, id: Int): void {
  const { unlockers } = locksOf(request);
  unlockers.get(id)?.();
  unlockers.delete(id);
}

const lockFile = statement({
  name: 'lock-file',
  needs: 'files',
  clauses: { subject: input('string'), id: output('number'), status: status() },
  run(request, { subject }) {
    const what = `cannot lock "${subject.cText}"`;
    if (subject.cText === '') return failure(request, Status.ERR_INVALID, what);
    const unlock = attempt(() => request.host.files.lock(pathOf(request, subject)));
    if (unlock instanceof SystemError) return failure(request, Status.ERR_CREATE, what, unlock);
    if (!unlock) return failure(request, Status.ERR_FAILED, what, new SystemError('EAGAIN'));
    const locks = locksOf(request);
    const id = locks.nextId++;
    locks.unlockers.set(id, unlock);
    request.atEnd((failed) => (failed ? release(request, id) : undefined));
    return { id, status: Status.OKAY };
  },
});

const unlockFile = statement({
  name: 'unlock-file',
  needs: 'files',
  clauses: { id: input('number') },
  run: (request, { id }) => release(request, id),
});

export const lockEntries = [lockFile, unlockFile];
