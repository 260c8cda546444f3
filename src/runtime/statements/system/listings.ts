import { type FolderEntry, SystemError } from '../../host/system.ts';
import { attempt, pathOf } from '../../library/files.ts';
import { RequestError } from '../../request/errors.ts';
import { input, output, status } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import { Status } from '../../values/status.ts';
import { Str } from '../../values/str.ts';
import { failure } from './failures.ts';
import { TYPE_OF_KIND } from './stat-file.ts';

declare module '../../values/types.ts' {
  interface ValueTypes {
    dir: Listing;
  }
}

/** What open-dir gives. It holds no descriptor, so it needs no closing when a request ends. */
interface Listing {
  readonly type: 'dir';
  /** Undefined if it is not open. */
  entries: Iterator<FolderEntry, undefined> | undefined;
}

const DOTS: FolderEntry[] = [
  { name: '.', kind: 'folder' },
  { name: '..', kind: 'folder' },
];

const openDir = statement({
  name: 'open-dir',
  dialects: ['rimstone'],
  needs: 'files',
  clauses: { subject: input('string'), dirId: output('dir'), status: status() },
  run(request, { subject }) {
    const entries = attempt(() => request.host.files.list(pathOf(request, subject)));
    if (entries instanceof SystemError) {
      const ending = failure(request, Status.ERR_OPEN, `cannot open the directory ${subject.cText}`, entries);
      return { dirId: { type: 'dir', entries: undefined }, ...ending };
    }
    return { dirId: { type: 'dir', entries: [...DOTS, ...entries].values() }, status: Status.OKAY };
  },
});

const readDir = statement({
  name: 'read-dir',
  dialects: ['rimstone'],
  needs: 'files',
  clauses: { subject: input('dir'), to: output('string'), type: output('number').optional(), status: status() },
  run(_request, { subject }) {
    if (!subject.entries) throw new RequestError('the directory is not open');
    const entry = subject.entries.next().value;
    if (!entry) return { to: Str.EMPTY, status: Status.ERR_EXIST, problem: 'the directory has no more entries' };
    return { to: new Str(entry.name), type: TYPE_OF_KIND[entry.kind], status: Status.OKAY };
  },
});

const closeDir = statement({
  name: 'close-dir',
  dialects: ['rimstone'],
  needs: 'files',
  clauses: { subject: input('dir'), status: status() },
  run(request, { subject }) {
    if (!subject.entries) return failure(request, Status.ERR_CLOSE, 'the directory is not open');
    subject.entries = undefined;
    return { status: Status.OKAY };
  },
});

export const listingEntries = [openDir, readDir, closeDir];
