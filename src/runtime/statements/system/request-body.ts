import { bodyOf } from '../../request/body.ts';
import { uploadsOf } from '../../request/uploads.ts';
import { output, status, word } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import { Status } from '../../values/status.ts';
import { Str } from '../../values/str.ts';

const requestBody = statement({
  name: 'request-body',
  clauses: { subject: output('string') },
  run: (request) => ({ subject: bodyOf(request).content }),
});

const getUpload = statement({
  name: 'get-upload',
  dialects: ['rimstone'],
  needs: 'files',
  clauses: {
    subject: word(),
    localFile: output('string'),
    size: output('number').optional(),
    extension: output('string').optional(),
    status: status(),
    clientFile: output('string').optional(),
  },
  run(request, { subject }) {
    const upload = uploadsOf(request).get(subject.replaceAll('-', '_'));
    if (!upload) return { status: Status.ERR_EXIST, problem: `no file was uploaded as ${subject}` };
    return {
      localFile: new Str(upload.path),
      size: upload.size,
      extension: new Str(upload.extension),
      clientFile: new Str(upload.clientName),
      status: Status.OKAY,
    };
  },
});

export const requestBodyEntries = [requestBody, getUpload];
