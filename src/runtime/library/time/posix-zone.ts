import type { TimeZone } from '../../host/compute.ts';
import { calendarTime, DAY, dayNumber, modulo, weekdayOf } from './calendar.ts';

const NAME = '(?:([A-Za-z]{3,})|<([\\w+-]{3,})>)';
const CLOCK = '([+-]?\\d+(?::\\d+){0,2})';
const RULE = `,(M\\d+\\.\\d\\.\\d|J?\\d+)(?:/${CLOCK})?`;
const ZONE = `^${NAME}(?:${CLOCK}(?:${NAME}${CLOCK}?(?:${RULE}${RULE})?)?)?`;

function secondsIn(clock: string): number {
  const [hours, minutes = 0, seconds = 0] = clock.replace(/^[+-]/, '').split(':').map(Number);
  return (clock.startsWith('-') ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
}

/** `Mm.w.d` is weekday d of week w of month m; `Jn` counts days from 1 without leap days; `n` from 0 with them. */
function dayOfRule(rule: string, year: number): number {
  if (rule.startsWith('M')) {
    const [month, week, weekday] = rule.slice(1).split('.').map(Number);
    const first = dayNumber(year, month, 1);
    const day = first + modulo(weekday - weekdayOf(first), 7) + 7 * (week - 1);
    return day < dayNumber(year, month + 1, 1) ? day : day - 7;
  }
  if (!rule.startsWith('J')) return dayNumber(year, 1, Number(rule) + 1);
  const day = Number(rule.slice(1));
  return day < 60 ? dayNumber(year, 1, day) : dayNumber(year, 3, day - 59);
}

/** A zone as POSIX spells one, such as `CET-1CEST,M3.5.0,M10.5.0/3`. Any other text is UTC under its first word. */
export function posixZone(spelling: string): TimeZone {
  const found = new RegExp(ZONE).exec(spelling);
  if (!found) return () => ({ offset: 0, abbreviation: spelling === '' ? 'UTC' : '' });
  const [, name, quotedName, west = '0', summerName, quotedSummerName, summerWest] = found;
  const [startRule = 'M3.2.0', startTime = '2', endRule = 'M11.1.0', endTime = '2'] = found.slice(7);
  const standard = { offset: 0 - secondsIn(west), abbreviation: name ?? quotedName };
  const abbreviation = summerName ?? quotedSummerName;
  if (abbreviation === undefined) return () => standard;
  const summer = { offset: summerWest ? 0 - secondsIn(summerWest) : standard.offset + 3600, abbreviation };
  return (moment) => {
    const { year } = calendarTime(moment + standard.offset);
    const start = dayOfRule(startRule, year) * DAY + secondsIn(startTime) - standard.offset;
    const end = dayOfRule(endRule, year) * DAY + secondsIn(endTime) - summer.offset;
    const isSummer = start < end ? moment >= start && moment < end : moment >= start || moment < end;
    return isSummer ? summer : standard;
  };
}
