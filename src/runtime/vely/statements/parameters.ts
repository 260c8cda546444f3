import { loadI64, loadPointer, store64, storePointer } from '../../c/machine/access.ts';
import { readString } from '../../c/machine/bytes.ts';
import { newString, type Pointer } from '../../c/machine/memory.ts';
import { urlEncode } from '../../library/escape.ts';
import type { Request } from '../../request/request.ts';
import { newPointerArray, readPointerArray } from '../runtime/arrays.ts';
import { parametersOf, requestState } from '../runtime/state.ts';
import { type Parameter, queryParameters } from '../runtime/url.ts';
import type { Writer } from '../source/writer.ts';
import { declared, flag, input, keyword, named, optionalText, output, text, word } from '../table/clauses.ts';
import { GIVEN_FLAG, type Given, statement, type VelyStatement } from '../table/statement.ts';

function parameterValue(request: Request, name: string): Pointer {
  return parametersOf(request).find((parameter) => parameter.name === name)?.value ?? newString('');
}

const readParameter = statement({
  name: 'input-param',
  clauses: { subject: declared('buffer'), name: word, isTask: flag },
  run(request, { name, isTask }) {
    const value = parameterValue(request, name);
    if (isTask) requestState(request).task = readString(value);
    return { subject: value };
  },
});

function declareParameter(writer: Writer, { subject }: Given): void {
  const isTask = writer.form.name === 'task-param' ? GIVEN_FLAG : undefined;
  writer.run(readParameter, { subject, name: subject, isTask });
}

// The members of vely_input_params.
const [NAMES, VALUES, COUNT] = [0, 8, 16];

function loadParameters(struct: Pointer): Parameter[] {
  const count = Number(loadI64(struct, COUNT));
  const [names, values] = [NAMES, VALUES].map((member) => readPointerArray(loadPointer(struct, member), count));
  return names.map((name, index) => [readString(name), readString(values[index])]);
}

function storeParameters(struct: Pointer, parameters: Parameter[]): void {
  storePointer(struct, NAMES, newPointerArray(parameters.map(([name]) => name)));
  storePointer(struct, VALUES, newPointerArray(parameters.map(([, value]) => value)));
  store64(struct, COUNT, parameters.length);
}

const urlParam = { name: 'url-param', isOld: true };
const urlParameters = input('urlParameters');

export const parameterStatements: VelyStatement[] = [
  { name: 'input-param', clauses: { subject: declared('buffer') }, lower: declareParameter, steps: [readParameter] },
  { name: 'task-param', clauses: { subject: declared('buffer') }, lower: declareParameter },
  statement({
    name: 'set-input',
    clauses: { subject: text, value: named(input('buffer'), '=') },
    run(request, { subject: name, value }) {
      const existing = parametersOf(request).find((parameter) => parameter.name === name);
      if (existing) existing.value = value;
      else parametersOf(request).push({ name, value });
    },
  }),
  {
    ...urlParam,
    clauses: { create: declared('urlParameters') },
    lower: (writer, given) => writer.declare(writer.form, given),
  },
  statement({
    ...urlParam,
    clauses: { subject: urlParameters, get: keyword, fromRequest: flag, from: optionalText },
    exactlyOne: [['fromRequest', 'from']],
    run(request, { subject, from }) {
      const received = (): Parameter[] => parametersOf(request).map(({ name, value }) => [name, readString(value)]);
      storeParameters(subject, from === undefined ? received() : queryParameters(from));
    },
  }),
  statement({
    ...urlParam,
    clauses: { subject: urlParameters, to: output('text'), paramsOnly: flag },
    run: (_, { subject }) => ({
      to: loadParameters(subject)
        .map(([name, value]) => `${name}=${urlEncode(value)}`)
        .join('&'),
    }),
  }),
  statement({
    ...urlParam,
    clauses: { subject: urlParameters, replace: keyword, param: text, withValue: text },
    run(_, { subject, param, withValue }) {
      const parameters = loadParameters(subject);
      const index = parameters.findIndex(([name]) => name === param);
      parameters[index < 0 ? parameters.length : index] = [param, withValue];
      storeParameters(subject, parameters);
    },
  }),
];
