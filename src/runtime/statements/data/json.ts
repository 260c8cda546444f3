import { JsonDocument } from '../../library/json/document.ts';
import { placeOfFault } from '../../library/json/scan.ts';
import { JsonType } from '../../library/json/tape.ts';
import { flag, input, output, status } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import { Status } from '../../values/status.ts';
import { Str } from '../../values/str.ts';
import { leading } from './lengths.ts';

declare module '../../values/types.ts' {
  interface ValueTypes {
    json: JsonDocument;
  }
}

const parseJson = statement({
  name: 'json-doc',
  clauses: {
    subject: input('string'),
    to: output('json').fresh(),
    status: status(),
    length: input('number').optional(),
    noencode: flag(),
    noEnum: flag().only('golf', 'rimstone'),
    errorText: output('string').optional(),
    errorPosition: output('number').optional(),
    errorLine: output('number').optional().only('golf', 'rimstone'),
    errorChar: output('number').optional().only('golf', 'rimstone'),
  },
  run({ dialect }, args) {
    const { text } = leading(args.subject, args.length, 'length');
    const checked = dialect.hasLongEscapes ? 'long' : 'standard';
    const to = new JsonDocument(text, { escapes: args.noencode ? 'unchecked' : checked, enumerates: !args.noEnum });
    if (!to.fault)
      return { to, status: Status.OKAY, errorText: Str.EMPTY, errorPosition: -1, errorLine: 1, errorChar: -1 };
    const { message, position } = to.fault;
    const { line, column } = placeOfFault(text, position);
    return {
      to,
      status: Status.ERR_JSON,
      errorText: new Str(message),
      errorPosition: position,
      errorLine: line,
      errorChar: column,
      problem: `at byte ${position} ${message}`,
    };
  },
});

const deleteJson = statement({
  name: 'json-doc',
  clauses: { delete: input('json') },
  run: (_request, args) => args.delete.release(),
});

const readJson = statement({
  name: 'read-json',
  clauses: {
    subject: input('json'),
    key: output('string').optional(),
    value: output('string').optional(),
    type: output('number').optional(),
    next: flag(),
  },
  constants: Object.fromEntries(Object.entries(JsonType).map(([name, value]) => [`JSON_TYPE_${name}`, value])),
  emit(emitter, { subject, key, value, type, next }) {
    const document = emitter.hold(subject.code);
    if (key) emitter.write(`${key.code} = ${emitter.newString(`${document}.key()`)};`);
    if (value) emitter.write(`${value.code} = ${emitter.newString(`${document}.value()`)};`);
    if (type) emitter.write(`${type.code} = ${document}.leafType;`);
    if (next) emitter.write(`${document}.next();`);
  },
});

export const jsonEntries = [parseJson, deleteJson, readJson];
