import { FOLDER_PERMISSIONS, SystemError } from '../../host/system.ts';
import { folderOf, pathOf, runFolderOf, workingFolder } from '../../library/files.ts';
import { flag, input, status } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import { Status } from '../../values/status.ts';
import { outcomeOf } from './failures.ts';
import { permissionsOf } from './manage-files.ts';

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
    const path = subject ? pathOf(request, subject) : home ? folderOf(request, 'home') : runFolderOf(request);
    const change = (): void => {
      if (files.status(path).kind !== 'folder') throw new SystemError('ENOTDIR');
      workingFolder(request).path = subject ? files.realPath(path) : path;
    };
    return outcomeOf(request, `cannot change to the directory ${path}`, change, { otherwise: Status.ERR_FAILED });
  },
});

export const directoryEntries = [newDir, deleteDir, changeDir];
