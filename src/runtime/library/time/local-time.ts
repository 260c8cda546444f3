import type { ComputeHost, LocalTimeType, TimeZone } from '../../host/compute.ts';
import { RequestError } from '../../request/errors.ts';
import { type CalendarTime, calendarTime, DAY, type Fields, secondsOf, TIME_UNITS } from './calendar.ts';
import { posixZone } from './posix-zone.ts';

export interface LocalTime extends CalendarTime, LocalTimeType {
  epochSeconds: number;
}

/** Over a hundred million years either way, and every second of them a safe integer. */
const FURTHEST = 2 ** 52;

const GMT: LocalTimeType = { offset: 0, abbreviation: 'GMT' };

/** The zone that a C program would have with `name` in TZ. */
export function zoneNamed(host: ComputeHost, name = 'GMT'): TimeZone {
  return name === 'GMT' ? () => GMT : (host.timeZone(name.replace(/^:/, '')) ?? posixZone(name));
}

function withinRange(seconds: number): number {
  if (Math.abs(seconds) <= FURTHEST) return seconds;
  throw new RequestError('the time is too far from the present');
}

export function localTime(epochSeconds: number, zone: TimeZone): LocalTime {
  const type = zone(withinRange(epochSeconds));
  return { ...calendarTime(epochSeconds + type.offset), ...type, epochSeconds };
}

/** Adds to what the calendar and the wall clock say, so that a day on is the same hour even across daylight saving. */
export function addToLocalTime(time: LocalTime, amounts: Partial<Fields>, zone: TimeZone): LocalTime {
  const fields: Fields = { ...time };
  for (const unit of TIME_UNITS) fields[unit] += amounts[unit] ?? 0;
  const wall = withinRange(secondsOf(fields));
  const before = zone(wall - DAY).offset;
  // An hour that comes twice keeps the offset that it had. One that is skipped is read as if it were not.
  const offset = [time.offset, before, zone(wall + DAY).offset].find((guess) => zone(wall - guess).offset === guess);
  return localTime(wall - (offset ?? before), zone);
}
