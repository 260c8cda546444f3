import type { DialectName } from '../../dialects/dialect.ts';
import { decodeEscapes } from '../../library/c-escapes.ts';
import { RequestError } from '../../request/errors.ts';
import { input, keyword, output, processScope, rest } from '../../table/clauses.ts';
import { type Statement, statement } from '../../table/statement.ts';
import { lowByte } from '../../values/int.ts';
import { newBytes } from '../../values/latin1.ts';
import { lengthWithin, MAX_STRING_LENGTH, Str } from '../../values/str.ts';
import { emitAssignment, emitSet } from '../core/variables.ts';

const subject = output('string').mayGoUnused(['golf']);

function setUnquoted(dialects: DialectName[], decode: (text: string) => string): Statement {
  return statement({
    name: 'set-string',
    dialects,
    clauses: { subject, unquoted: keyword(), processScope: processScope(), value: rest().named('=') },
    emit(emitter, { subject, value, processScope }) {
      const literal = emitter.persistent(emitter.newString(emitter.constant(decode(value))));
      emitAssignment(emitter, subject, literal, processScope);
    },
  });
}

const setString = statement({
  name: 'set-string',
  clauses: { subject, value: input('string').named('=').optional(), processScope: processScope() },
  emit: emitSet,
});

const setByte = statement({
  name: 'set-string',
  clauses: {
    subject: subject.existing(),
    index: input('number').named('['),
    indexEnd: keyword().named(']'),
    value: input('number').named('='),
  },
  library: { lowByte },
  emit(emitter, { subject, index, value }) {
    const byte = value.range ? value.code : emitter.call(lowByte, value.code);
    emitter.write(`${subject.code}.setByte(${index.code}, ${byte});`);
  },
});

const setLength = statement({
  name: 'set-string',
  dialects: ['golf', 'rimstone'],
  clauses: { subject: input('string'), length: input('number') },
  run(_request, { subject, length }) {
    subject.shorten(lengthWithin(length, subject.length));
  },
});

const SPACE = 32;
const SMALL_STRING = 1024;

const newString = statement({
  name: 'new-string',
  dialects: ['golf', 'rimstone'],
  clauses: { subject: output('string'), length: input('number') },
  run(_request, { length }) {
    if (length < 0 || length > MAX_STRING_LENGTH) throw new RequestError(`a string cannot have length ${length}`);
    const bytes = newBytes(length as number);
    // As in the original, where programs that print a partly filled string show these spaces.
    if (length < SMALL_STRING) bytes.fill(SPACE, 1);
    return { subject: Str.fromBytes(bytes) };
  },
});

const deleteString = statement({
  name: 'delete-string',
  clauses: { subject: output('string').existing() },
  emit: (emitter, { subject }) => emitAssignment(emitter, subject, undefined, false),
});

export const assignmentEntries = [
  setString,
  setByte,
  setLength,
  setUnquoted(['golf', 'rimstone'], decodeEscapes),
  setUnquoted(['gliimly'], (text) => text),
  newString,
  deleteString,
];
