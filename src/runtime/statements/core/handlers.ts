import { EXIT_REQUEST, RequestError } from '../../request/errors.ts';
import type { Request } from '../../request/request.ts';
import { flag, input, output, word } from '../../table/clauses.ts';
import { blockPart, type Statement, statement } from '../../table/statement.ts';
import { emitGetParameters, emitSetParameters, parametersToGet, parametersToSet } from './parameters.ts';

function failDepth(request: Request): never {
  throw new RequestError(`handlers call each other more than ${request.application.callDepthLimit} deep`);
}

const beginHandler = statement({
  name: 'begin-handler',
  aliases: ['%%'],
  role: 'handler',
  clauses: { subject: word(), public: flag(), private: flag(), getParam: parametersToGet.optional().only('rimstone') },
  atMostOne: [['public', 'private']],
  block: { end: 'end-handler' },
  library: { failDepth },
  emit(emitter, { getParam }) {
    // The original counts the dispatcher and the first handler too.
    emitter.write(`if (depth + 2 > request.application.callDepthLimit) ${emitter.call(failDepth, 'request')};`);
    emitGetParameters(emitter, getParam);
    emitter.body();
    if (emitter.dialect.resetsReturnValue) emitter.write('request.returnValue = 0;');
  },
});

function hook(role: 'before' | 'after'): Statement[] {
  const name = `${role}-handler`;
  const start = statement({
    name,
    role,
    clauses: {},
    block: { end: `end-${name}` },
    emit: (emitter) => emitter.body(),
  });
  return [start, blockPart(`end-${name}`)];
}

const callHandler = statement({
  name: 'call-handler',
  clauses: {
    subject: input('string'),
    returnValue: output('number')
      .optional()
      .only('golf', 'rimstone')
      .namedIn('rimstone', 'return-code', 'return-value'),
    setParam: parametersToSet.optional().only('rimstone'),
    getParam: parametersToGet.optional().only('rimstone'),
  },
  emit(emitter, { subject, returnValue, setParam, getParam }) {
    emitSetParameters(emitter, setParam);
    emitter.callHandler(subject);
    if (returnValue) emitter.write(`${returnValue.code} = request.returnValue;`);
    emitGetParameters(emitter, getParam);
  },
});

const returnHandler = statement({
  name: 'return-handler',
  clauses: { subject: input('number').optional().only('golf', 'rimstone') },
  emit(emitter, { subject }) {
    emitter.write(`request.returnValue = ${subject?.code ?? 0};`);
    if (subject) emitter.write('if (depth === 0) request.exitStatus = request.returnValue;');
    emitter.write('return;');
  },
});

const exitHandler = statement({
  name: 'exit-handler',
  clauses: { subject: input('number').optional() },
  run(request, { subject }) {
    request.exitStatus = subject ?? request.exitStatus;
    throw EXIT_REQUEST;
  },
});

const exitStatus = statement({
  name: 'exit-status',
  namesIn: { gliimly: 'handler-status' },
  clauses: { subject: input('number') },
  run(request, { subject }) {
    request.exitStatus = subject;
  },
});

const quitProcess = statement({
  name: 'quit-process',
  dialects: ['golf', 'rimstone'],
  clauses: {},
  run(request) {
    request.quitsProcess = true;
    throw EXIT_REQUEST;
  },
});

export const handlerEntries = [
  // First, because `%%` alone is the commoner line, and it fits only this.
  blockPart('end-handler', { aliases: ['%%'] }),
  beginHandler,
  ...hook('before'),
  ...hook('after'),
  callHandler,
  returnHandler,
  exitHandler,
  exitStatus,
  quitProcess,
];
