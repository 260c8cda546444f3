import { FOLDER_PERMISSIONS, type FolderEntry, SystemError } from '../../host/system.ts';
import { attempt, homeOf, pathOf, workingFolder } from '../../library/files.ts';
import { RequestError } from '../../request/errors.ts';
import type { Request } from '../../request/request.ts';
import { flag, input, output, status } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import { Status } from '../../values/status.ts';
import { Str } from '../../values/str.ts';
import { failure, outcomeOf } from './failures.ts';
import { permissionsOf } from './manage-files.ts';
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

/** Where a command-line program was started. For a service, its home. */
export function runFolderOf(request: Request): string {
  return request.application.settings.isService ? homeOf(request) : request.host.machine.runDirectory;
}

const newDir = statement({
  name: 'new-dir',
  dialects: ['golf', 'rimstone'],
  needs: 'files',
  clauses: { subject: input('string'), mode: input('number').optional(), status: status() },
  run(request, { subject, mode = FOLDER_PERMISSIONS }) {
    const make = (): void => request.host.files.makeFolder(pathOf(request, subject), permissionsOf(mode));
    const statuses = { EEXIST: Status.ERR_EXIST, otherwise: Status.ERR_FAILED };
    return outcomeOf(request, `cannot create the directory ${subject.cText}`, make, statuses);
  },
});

const deleteDir = statement({
  name: 'delete-dir',
  dialects: ['golf', 'rimstone'],
  needs: 'files',
  clauses: { subject: input('string'), status: status() },
  run(request, { subject }) {
    const remove = (): void => request.host.files.removeFolder(pathOf(request, subject));
    const statuses = { ENOTEMPTY: Status.ERR_EXIST, otherwise: Status.ERR_FAILED };
    return outcomeOf(request, `cannot delete the directory ${subject.cText}`, remove, statuses);
  },
});

const changeDir = statement({
  name: 'change-dir',
  dialects: ['golf', 'rimstone'],
  needs: 'files',
  clauses: { subject: input('string').optional(), home: flag(), runDir: flag(), status: status() },
  exactlyOne: [['subject', 'home', 'runDir']],
  run(request, { subject, home }) {
    const { files } = request.host;
    const path = subject ? pathOf(request, subject) : home ? homeOf(request) : runFolderOf(request);
    const change = (): void => {
      if (files.status(path).kind !== 'folder') throw new SystemError('ENOTDIR');
      workingFolder(request).path = subject ? files.realPath(path) : path;
    };
    return outcomeOf(request, `cannot change to the directory ${path}`, change, { otherwise: Status.ERR_FAILED });
  },
});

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

export const directoryEntries = [newDir, deleteDir, changeDir, openDir, readDir, closeDir];
