import { environmentVariable } from '../../c/libc/process.ts';
import { TIME_UNITS } from '../../library/time/calendar.ts';
import { RequestError } from '../../request/errors.ts';
import { writeTrace } from '../../request/logs.ts';
import type { Request } from '../../request/request.ts';
import { vendorOf } from '../../statements/system/get-app.ts';
import { variableOf } from '../../statements/system/information.ts';
import { add, type Int } from '../../values/int.ts';
import { encodeUtf8 } from '../../values/latin1.ts';
import { parametersOf, processState, requestState } from '../runtime/state.ts';
import { asInGolf, borrowed } from '../table/borrowed.ts';
import {
  type Clause,
  input,
  keyword,
  number,
  optional,
  optionalNumber,
  optionalText,
  output,
  text,
  word,
} from '../table/clauses.ts';
import { statement, type VelyStatement } from '../table/statement.ts';
import type { TypeName } from '../table/value-types.ts';
import { format, formatClause } from './format.ts';

/** A form of get-req, get-app or get-sys, which answers one clause. */
function question<Argument>(
  name: string,
  key: string,
  clause: Clause<Argument>,
  type: TypeName,
  answer: (request: Request, argument: Argument) => unknown,
): VelyStatement {
  return {
    name,
    clauses: { [key]: clause, to: output(type) },
    run: (request, args) => ({ to: answer(request, args[key] as Argument) }),
  };
}

/** Forms that Golf answers alike, by their keys. */
function sharedQuestions(name: string, type: TypeName, keys: string, clause: Clause = keyword): VelyStatement[] {
  return keys.split(' ').map((key) => asInGolf(name, { [key]: clause, to: output(type) }));
}

/** Vely counts from 0, and Golf from 1. */
function numberedQuestion(key: string): VelyStatement {
  const { run } = borrowed('get-req');
  return question('get-req', key, number, 'text', (request, index) => run(request, { [key]: add(index, 1) }).to);
}

function parameterAt(request: Request, index: Int): ReturnType<typeof parametersOf>[number] {
  const parameters = parametersOf(request);
  if (index >= 0 && index < parameters.length) return parameters[Number(index)];
  throw new RequestError(`there is no input parameter ${index}: there are ${parameters.length}, counted from 0`);
}

const trace = statement({
  name: 'trace-run',
  hasFormat: true,
  clauses: { subject: optional(formatClause), place: text },
  run(request, { subject, place }) {
    if (request.application.settings.traces) writeTrace(request, place, subject ? format(subject) : '');
  },
});

const amounts = Object.fromEntries(TIME_UNITS.map((unit) => [unit, optionalNumber]));

export const informationStatements: VelyStatement[] = [
  ...sharedQuestions('get-req', 'number', 'errno cookieCount argCount method processId'),
  ...sharedQuestions('get-req', 'text', 'error referringUrl contentType traceFile name'),
  ...sharedQuestions('get-req', 'text', 'header', text),
  numberedQuestion('cookie'),
  numberedQuestion('argValue'),
  question('get-req', 'data', keyword, 'memory', (request) => requestState(request).data),
  question('get-req', 'inputCount', keyword, 'number', (request) => parametersOf(request).length),
  question('get-req', 'inputName', number, 'text', (request, index) => parameterAt(request, index).name),
  question('get-req', 'inputValue', number, 'buffer', (request, index) => parameterAt(request, index).value),
  statement({
    name: 'set-req',
    clauses: { data: input('memory') },
    run(request, { data }) {
      requestState(request).data = data;
    },
  }),
  ...sharedQuestions('get-app', 'text', 'name directory traceDirectory fileDirectory path'),
  ...sharedQuestions('get-app', 'number', 'uploadSize'),
  question('get-app', 'dbVendor', word, 'text', vendorOf),
  question('get-app', 'processData', keyword, 'memory', (request) => processState(request).data),
  statement({
    name: 'set-app',
    clauses: { processData: input('memory') },
    run(request, { processData }) {
      processState(request).data = processData;
    },
  }),
  ...sharedQuestions('get-sys', 'text', 'directory osName osVersion'),
  question('get-sys', 'webEnvironment', text, 'text', variableOf),
  question('get-sys', 'environment', text, 'text', (request, name) => environmentVariable(request, name) ?? ''),
  asInGolf('get-time', { to: output('text'), timezone: optionalText, ...amounts, format: optionalText }),
  {
    name: 'trace-run',
    hasFormat: true,
    clauses: { subject: optional(formatClause) },
    steps: [trace],
    lower: (writer, given) =>
      writer.run(trace, { ...given, place: writer.constant(`${encodeUtf8(writer.at.file)}:${writer.at.line}`) }),
  },
];
