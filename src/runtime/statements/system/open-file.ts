import { SystemError } from '../../host/system.ts';
import { BufferedFile } from '../../library/buffered-file.ts';
import { attempt, pathOf } from '../../library/files.ts';
import { flag, input, output, status } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import { Status } from '../../values/status.ts';
import { failure, outcomeOf } from './failures.ts';
import { FileHandle, notOpen, openHandles } from './handles.ts';

const openFile = statement({
  name: 'open-file',
  needs: 'files',
  clauses: { subject: input('string'), fileId: output('file').fresh(), newTruncate: flag(), status: status() },
  run(request, args) {
    const name = args.subject.cText;
    const file = attempt(() =>
      request.host.files.open(pathOf(request, args.subject), args.newTruncate ? 'replace' : 'update'),
    );
    if (file instanceof SystemError) {
      return {
        fileId: new FileHandle(name, undefined),
        ...failure(request, Status.ERR_OPEN, `cannot open ${name}`, file),
      };
    }
    const fileId = new FileHandle(name, new BufferedFile(file));
    openHandles(request).add(fileId);
    return { fileId, status: Status.OKAY };
  },
});

const closeFile = statement({
  name: 'close-file',
  needs: 'files',
  clauses: { fileId: input('file'), status: status() },
  run(request, { fileId }) {
    if (!fileId.file) return failure(request, Status.ERR_CLOSE, `the file ${fileId.name} is not open`);
    openHandles(request).delete(fileId);
    return outcomeOf(request, `cannot close ${fileId.name}`, () => fileId.close(), { otherwise: Status.ERR_CLOSE });
  },
});

const filePosition = statement({
  name: 'file-position',
  needs: 'files',
  clauses: {
    fileId: input('file'),
    set: input('number').optional(),
    get: output('number').optional(),
    status: status(),
  },
  exactlyOne: [['set', 'get']],
  run(request, { fileId, set }) {
    if (!fileId.file) return notOpen(request, fileId);
    if (set === undefined) return { get: fileId.position, status: Status.OKAY };
    if (typeof set === 'bigint' || set < 0) {
      return failure(request, Status.ERR_POSITION, `cannot move to ${set}`, new SystemError('EINVAL'));
    }
    const refusal = attempt(() => fileId.file?.settle());
    if (refusal) return failure(request, Status.ERR_POSITION, `cannot write to ${fileId.name}`, refusal);
    fileId.position = set;
    return { status: Status.OKAY };
  },
});

export const openFileEntries = [openFile, closeFile, filePosition];
