import type { TimeZone } from '../../host/compute.ts';
import { addToLocalTime, type LocalTime, localTime, zoneNamed } from '../../library/time/local-time.ts';
import { strftime } from '../../library/time/strftime.ts';
import type { Int } from '../../values/int.ts';
import { loadI32, loadI64, loadPointer, store32, store64, storePointer } from '../machine/access.ts';
import { readString, writeString } from '../machine/bytes.ts';
import type { Machine } from '../machine/machine.ts';
import { allocate, literal, NULL, type Pointer } from '../machine/memory.ts';
import type { Natives } from './natives.ts';
import { environmentVariable } from './process.ts';

/** The int members of `struct tm` in order, and what C takes off each. */
const MEMBERS = ['second', 'minute', 'hour', 'day', 'month', 'year', 'weekday', 'dayOfYear'] as const;
const BIAS: Partial<Record<(typeof MEMBERS)[number], number>> = { month: 1, year: 1900 };
const [OFFSET_AT, ZONE_AT, TM_SIZE] = [40, 48, 56];

function storeTime(target: Pointer, time: LocalTime): Pointer {
  for (const [index, member] of MEMBERS.entries()) store32(target, index * 4, time[member] - (BIAS[member] ?? 0));
  store64(target, OFFSET_AT, time.offset);
  storePointer(target, ZONE_AT, literal(time.abbreviation));
  return target;
}

function loadFields(source: Pointer): Record<(typeof MEMBERS)[number], number> {
  const entries = MEMBERS.map((member, index) => [member, loadI32(source, index * 4) + (BIAS[member] ?? 0)]);
  return Object.fromEntries(entries);
}

/** The moment at which the clocks of `zone` show these fields, which may be out of their ranges. */
function momentOf(source: Pointer, zone: TimeZone): LocalTime {
  return addToLocalTime({ ...localTime(0, zone), ...loadFields(source) }, {}, zone);
}

function zoneOf({ request }: Machine, isLocal: boolean): TimeZone {
  return zoneNamed(request.host, isLocal ? (environmentVariable(request, 'TZ') ?? 'UTC') : 'GMT');
}

const newSharedTime = (): Pointer => allocate(TM_SIZE);
const millisecondsNow = ({ request }: Machine): number => request.host.clock.now();

/** Fills a `struct timeval` or `struct timespec`. */
function storeNow(machine: Machine, target: Pointer, unitsInMillisecond: number): number {
  const now = millisecondsNow(machine);
  store64(target, 0, Math.floor(now / 1000));
  store64(target, 8, Math.floor((now % 1000) * unitsInMillisecond));
  return 0;
}

export const TIME: Natives = {
  'time_t time(time_t *)'(target: Pointer): number {
    const seconds = Math.floor(millisecondsNow(this) / 1000);
    if (target !== NULL) store64(target, 0, seconds);
    return seconds;
  },
  'int gettimeofday(struct timeval *, void *)'(target: Pointer): number {
    return storeNow(this, target, 1000);
  },
  'int clock_gettime(clockid_t, struct timespec *)'(_clock: number, target: Pointer): number {
    return storeNow(this, target, 1_000_000);
  },
  'double difftime(time_t, time_t)': (later: Int, earlier: Int) => Number(later) - Number(earlier),
  'size_t strftime(char *, size_t, char *, struct tm *)'(
    target: Pointer,
    size: Int,
    format: Pointer,
    source: Pointer,
  ): number {
    const zoneName = loadPointer(source, ZONE_AT);
    const zone = {
      offset: Number(loadI64(source, OFFSET_AT)),
      abbreviation: zoneName === NULL ? '' : readString(zoneName),
    };
    const text = strftime(readString(format), { ...momentOf(source, () => zone), ...loadFields(source) });
    if (text.length >= size) return 0;
    writeString(target, text);
    return text.length;
  },
};

for (const [split, join, isLocal] of [
  ['gmtime', 'timegm', false],
  ['localtime', 'mktime', true],
] as const) {
  function splitInto(this: Machine, seconds: Pointer, target = this.static(newSharedTime)): Pointer {
    return storeTime(target, localTime(Number(loadI64(seconds, 0)), zoneOf(this, isLocal)));
  }
  TIME[`struct tm *${split}(time_t *)`] = splitInto;
  TIME[`struct tm *${split}_r(time_t *, struct tm *)`] = splitInto;
  TIME[`time_t ${join}(struct tm *)`] = function (fields: Pointer): number {
    const moment = momentOf(fields, zoneOf(this, isLocal));
    storeTime(fields, moment);
    return moment.epochSeconds;
  };
}

async function pause({ request }: Machine, milliseconds: number): Promise<number> {
  await request.host.clock.sleep(milliseconds);
  return 0;
}

export const SLEEPING: Natives = {
  'unsigned sleep(unsigned)'(seconds: number): Promise<number> {
    return pause(this, seconds * 1000);
  },
  'int usleep(useconds_t)'(microseconds: number): Promise<number> {
    return pause(this, microseconds / 1000);
  },
  'int nanosleep(struct timespec *, struct timespec *)'(span: Pointer): Promise<number> {
    return pause(this, Number(loadI64(span, 0)) * 1000 + Number(loadI64(span, 8)) / 1_000_000);
  },
};
