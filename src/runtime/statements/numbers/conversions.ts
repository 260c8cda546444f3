import { decimalText } from '../../library/decimal.ts';
import { formatDouble } from '../../library/format-double.ts';
import { type Parsed, parseDouble, parseInteger } from '../../library/parse-number.ts';
import { RequestError } from '../../request/errors.ts';
import type { Request } from '../../request/request.ts';
import { flag, input, output, status } from '../../table/clauses.ts';
import { expressionFunction, statement } from '../../table/statement.ts';
import { Status } from '../../values/status.ts';
import { Str } from '../../values/str.ts';

/** With no `to` clause the text is printed. */
function deliver(request: Request, isWanted: boolean, text: string): Str | undefined {
  if (isWanted) return new Str(text);
  request.output.writeText(text);
  return undefined;
}

const numberString = statement({
  name: 'number-string',
  clauses: {
    subject: input('number'),
    to: output('string').optional(),
    base: input('number').optional(),
    status: status(),
  },
  run(request, { subject, to, base = 10 }) {
    if (base < 2 || base > 36) return { to: Str.EMPTY, status: Status.ERR_FAILED };
    const text = base === 10 ? decimalText(subject) : subject.toString(base as number);
    return { to: deliver(request, to, text), status: Status.OKAY };
  },
});

const stringNumber = statement({
  name: 'string-number',
  clauses: {
    subject: input('string'),
    to: output('number').optional(),
    base: input('number').optional(),
    status: status(),
  },
  run(_request, { subject, base = 0 }) {
    const { value, status } = parseInteger(subject.text, base);
    return { to: value, status };
  },
});

const doubleString = statement({
  name: 'double-string',
  dialects: ['rimstone'],
  clauses: {
    subject: input('double'),
    to: output('string').optional(),
    width: input('number').optional(),
    precision: input('number').optional(),
    formatFloating: flag(),
    formatScientific: flag(),
    formatCompact: flag(),
  },
  atMostOne: [['formatFloating', 'formatScientific', 'formatCompact']],
  run(request, { subject, to, width = 0, precision = 6, formatScientific, formatCompact }) {
    const specifier = formatScientific ? 'e' : formatCompact ? 'g' : 'f';
    return { to: deliver(request, to, formatDouble(subject, specifier, Number(width), Number(precision))) };
  },
});

const stringDouble = statement({
  name: 'string-double',
  dialects: ['rimstone'],
  clauses: { subject: input('string'), to: output('double').optional(), status: status() },
  run(_request, { subject }) {
    const { value, status } = parseDouble(subject.text);
    return { to: value, status };
  },
});

function orStop<T>({ value, status }: Parsed<T>, string: Str, type: string): T {
  if (status !== Status.OKAY) throw new RequestError(`"${string.text.slice(0, 60)}" is not a ${type}`);
  return value;
}

const dialects = ['rimstone'] as const;

const shortcuts = [
  expressionFunction({
    name: '$',
    dialects,
    parameters: ['number'],
    result: 'string',
    run: (n) => new Str(decimalText(n)),
  }),
  expressionFunction({
    name: '$$',
    dialects,
    parameters: ['double'],
    result: 'string',
    run: (double) => new Str(formatDouble(double)),
  }),
  expressionFunction({
    name: '#',
    dialects,
    parameters: ['string'],
    result: 'number',
    run: (string) => orStop(parseInteger(string.text, 0), string, 'number'),
  }),
  expressionFunction({
    name: '##',
    dialects,
    parameters: ['string'],
    result: 'double',
    run: (string) => orStop(parseDouble(string.text), string, 'double'),
  }),
];

export const conversionEntries = [numberString, stringNumber, doubleString, stringDouble, ...shortcuts];
