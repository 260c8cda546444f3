import { lowerAscii } from '../../library/ascii.ts';
import { input, output, toggle } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import { lowByte } from '../../values/int.ts';
import { Status } from '../../values/status.ts';
import { lengthWithin, Str } from '../../values/str.ts';

const countSubstring = statement({
  name: 'count-substring',
  clauses: { subject: input('string'), in: input('string'), to: output('number'), caseInsensitive: toggle() },
  run(_request, args) {
    const [part, whole] = [args.subject, args.in].map(({ cText }) =>
      args.caseInsensitive ? lowerAscii(cText) : cText,
    );
    if (part === '') return { to: 0 };
    let count = 0;
    for (let at = whole.indexOf(part); at >= 0; at = whole.indexOf(part, at + part.length)) count++;
    return { to: count };
  },
});

const scanString = statement({
  name: 'scan-string',
  dialects: ['rimstone'],
  clauses: {
    subject: input('string'),
    for: input(['string', 'number']),
    startWith: input('number').optional(),
    length: input('number').optional(),
    status: output('number'),
  },
  run(_request, { subject, for: wanted, startWith = 0, length }) {
    const start = lengthWithin(startWith, subject.length, 'start-with');
    const end = length === undefined ? subject.length : start + lengthWithin(length, subject.length - start);
    const part = wanted instanceof Str ? wanted.text : String.fromCharCode(lowByte(wanted));
    const found = subject.text.slice(0, end).indexOf(part, start);
    return { status: found < 0 ? Status.ERR_POSITION : found };
  },
});

export const searchEntries = [countSubstring, scanString];
