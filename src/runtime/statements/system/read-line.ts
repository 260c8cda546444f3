import { pathOf } from '../../library/files.ts';
import type { Request } from '../../request/request.ts';
import { input, output } from '../../table/clauses.ts';
import { blockPart, statement } from '../../table/statement.ts';
import type { Str } from '../../values/str.ts';
import { LineReader } from './line-reader.ts';

function openLines(request: Request, path: Str, delimiter: string): LineReader {
  return new LineReader(request, pathOf(request, path), delimiter[0] ?? '\0');
}

const readLine = statement({
  name: 'read-line',
  needs: 'files',
  clauses: {
    subject: input('string'),
    to: output('string'),
    // Not `status()`: without it a failure only ends the loop.
    status: output('number').optional(),
    delimiter: input('string').optional(),
  },
  block: { end: 'end-read-line', isLoop: true },
  library: { openLines },
  emit(emitter, { subject, to, status, delimiter }) {
    const reader = emitter.hold(
      emitter.call(openLines, 'request', subject.code, delimiter?.text ?? emitter.constant('\n')),
    );
    emitter.write('try { for (;;) {');
    const line = emitter.hold(`${reader}.next()`);
    if (status) emitter.write(`${status.code} = ${reader}.status;`);
    emitter.write(`if (${line} === undefined) break;`);
    emitter.write(`${to.code} = ${line};`);
    emitter.body();
    emitter.write(`} } finally { ${reader}.close(); }`);
  },
});

export const readLineEntries = [readLine, blockPart('end-read-line')];
