import { writeTrace } from '../../request/logs.ts';
import { statement } from '../../table/statement.ts';
import { encodeUtf8 } from '../../values/latin1.ts';
import { formatAndArguments, formatCode } from '../core/format.ts';

const traceRun = statement({
  name: 'trace-run',
  dialects: ['gliimly', 'golf'],
  clauses: { subject: formatAndArguments.optional() },
  library: { writeTrace },
  emit(emitter, { subject }) {
    const place = emitter.constant(`${encodeUtf8(emitter.file)}:${emitter.line}`);
    const message = subject ? formatCode(emitter, subject) : emitter.constant('');
    emitter.write(`if (request.application.settings.traces) ${emitter.call(writeTrace, 'request', place, message)};`);
  },
});

export const traceEntries = [traceRun];
