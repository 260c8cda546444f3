// The Gregorian calendar, for any year. `Date` covers too few, so dates are moved into one cycle of 400 years.

export const DAY = 86400;
const CYCLE_YEARS = 400;
const CYCLE_DAYS = 146097;
const CYCLE_START = 2000;
const CYCLE_START_DAY = 10957;

export const TIME_UNITS = ['year', 'month', 'day', 'hour', 'minute', 'second'] as const;

/** The month and the day count from 1. */
export type Fields = Record<(typeof TIME_UNITS)[number], number>;

export interface CalendarTime extends Fields {
  /** Sunday is 0. */
  weekday: number;
  /** From 0. */
  dayOfYear: number;
}

export function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

/** Days since 1970 began. A month or day outside its range rolls over. */
export function dayNumber(year: number, month: number, day: number): number {
  const years = year + Math.floor((month - 1) / 12) - CYCLE_START;
  const firstOfMonth = Date.UTC(CYCLE_START + modulo(years, CYCLE_YEARS), modulo(month - 1, 12)) / (DAY * 1000);
  return Math.floor(years / CYCLE_YEARS) * CYCLE_DAYS + firstOfMonth + day - 1;
}

export function weekdayOf(days: number): number {
  return modulo(days + 4, 7);
}

export function secondsOf({ year, month, day, hour, minute, second }: Fields): number {
  return dayNumber(year, month, day) * DAY + hour * 3600 + minute * 60 + second;
}

export function calendarTime(seconds: number): CalendarTime {
  const days = Math.floor(seconds / DAY);
  const cycles = Math.floor((days - CYCLE_START_DAY) / CYCLE_DAYS);
  const date = new Date((seconds - cycles * CYCLE_DAYS * DAY) * 1000);
  const year = date.getUTCFullYear() + cycles * CYCLE_YEARS;
  return {
    year,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    weekday: weekdayOf(days),
    dayOfYear: days - dayNumber(year, 1, 1),
  };
}
