import { TIME_UNITS } from '../../library/time/calendar.ts';
import { addToLocalTime, localTime, zoneNamed } from '../../library/time/local-time.ts';
import { strftime } from '../../library/time/strftime.ts';
import type { Request } from '../../request/request.ts';
import { input, keyword, output } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import { Str } from '../../values/str.ts';

/** In GMT, this is the form that HTTP headers and cookies use. */
const DEFAULT_FORMAT = '%a, %d %b %Y %H:%M:%S %Z';

const amount = input('number').optional();

function secondsNow({ host }: Request): number {
  return Math.floor(host.clock.now() / 1000);
}

const getTime = statement({
  name: 'get-time',
  clauses: {
    to: output('string'),
    timezone: input('string').optional(),
    year: amount,
    month: amount,
    day: amount,
    hour: amount,
    minute: amount,
    second: amount,
    format: input('string').optional(),
    fromEpoch: input('number').optional().only('golf', 'rimstone'),
  },
  run(request, args) {
    const zone = zoneNamed(request.host, args.timezone?.cText);
    const start = localTime(Number(args.fromEpoch ?? secondsNow(request)), zone);
    const amounts = Object.fromEntries(TIME_UNITS.map((unit) => [unit, Number(args[unit] ?? 0)]));
    const time = addToLocalTime(start, amounts, zone);
    return { to: new Str(strftime(args.format?.cText ?? DEFAULT_FORMAT, time)) };
  },
});

const getSeconds = statement({
  name: 'get-time',
  dialects: ['golf', 'rimstone'],
  clauses: { to: output('number'), sinceEpoch: keyword() },
  run: (request) => ({ to: secondsNow(request) }),
});

const pauseProgram = statement({
  name: 'pause-program',
  clauses: { subject: input('number') },
  waits: true,
  run: ({ host }, args) => host.clock.sleep(Math.max(Number(args.subject), 0)),
});

export const timeEntries = [getTime, getSeconds, pauseProgram];
