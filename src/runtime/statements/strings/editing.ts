import { beforeNul, lowerAscii, trimAscii, upperAscii } from '../../library/ascii.ts';
import { RequestError } from '../../request/errors.ts';
import { input, output } from '../../table/clauses.ts';
import { expressionFunction, type Statement, statement } from '../../table/statement.ts';
import type { Int } from '../../values/int.ts';
import { writeLatin1 } from '../../values/latin1.ts';
import { lengthWithin, type Str } from '../../values/str.ts';

function substring(source: Str, startWith: Int = 0, length?: Int): Str {
  const start = lengthWithin(startWith, source.length, 'start-with');
  const left = source.length - start;
  const count = length === undefined ? left : lengthWithin(length, left);
  return source.slice(start, start + count);
}

const copyString = statement({
  name: 'copy-string',
  clauses: {
    subject: input('string'),
    to: output('string'),
    startWith: input('number').optional(),
    length: input('number').optional(),
  },
  run: (_request, { subject, startWith, length }) => ({ to: substring(subject, startWith, length) }),
});

const substringShortcut = expressionFunction({
  name: '@',
  dialects: ['rimstone'],
  parameters: ['string', 'number', 'number'],
  result: 'string',
  run: substring,
});

const replaceString = statement({
  name: 'replace-string',
  clauses: {
    subject: input('string'),
    copy: input('string').optional(),
    copyEnd: input('string').optional(),
    startWith: input('number').optional(),
    length: input('number').optional(),
  },
  exactlyOne: [['copy', 'copyEnd']],
  run(_request, { subject, copy, copyEnd, startWith = -1, length = -1 }) {
    const whole = ((copy ?? copyEnd) as Str).text;
    const replacement = length < 0 ? whole : whole.slice(0, lengthWithin(length, whole.length));
    // With copy-end the distance counts back from the end. By default the replacement touches its end of the string.
    const nearest = copy ? 0 : replacement.length;
    const distance = startWith < 0 ? nearest : Number(startWith);
    const start = copy ? distance : subject.length - distance;
    if (start < 0 || start + replacement.length > subject.length) {
      throw new RequestError(`${replacement.length} bytes at ${start} do not fit in a string of ${subject.length}`);
    }
    writeLatin1(replacement, subject.writableBytes(), start);
  },
});

function inPlace(name: string, change: (text: string) => string): Statement {
  return statement({
    name,
    clauses: { subject: input('string') },
    run: (_request, { subject }) => subject.overwrite(change(subject.text)),
  });
}

/** Changes case as C does, up to the first NUL. */
function upToNul(change: (text: string) => string): (text: string) => string {
  return (text) => {
    const head = beforeNul(text);
    return change(head) + text.slice(head.length);
  };
}

const stringLength = statement({
  name: 'string-length',
  clauses: { subject: input('string'), to: output('number').optional() },
  emit(emitter, { subject, to }) {
    emitter.write(to ? `${to.code} = ${subject.code}.length;` : `output.writeNumber(${subject.code}.length);`);
  },
});

const strlen = expressionFunction({
  name: 'strlen',
  dialects: ['rimstone'],
  parameters: ['string'],
  result: 'number',
  run: (string) => string.length,
});

export const editingEntries = [
  copyString,
  substringShortcut,
  replaceString,
  inPlace('trim-string', trimAscii),
  inPlace('upper-string', upToNul(upperAscii)),
  inPlace('lower-string', upToNul(lowerAscii)),
  stringLength,
  strlen,
];
