import { calendarTime, DAY, dayNumber, modulo } from './calendar.ts';
import type { LocalTime } from './local-time.ts';

const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
const MONTHS = 'January February March April May June July August September October November December'.split(' ');

const SHORTHANDS: Record<string, string> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

const TEXTS: Record<string, (time: LocalTime) => string> = {
  a: ({ weekday }) => WEEKDAYS[weekday].slice(0, 3),
  A: ({ weekday }) => WEEKDAYS[weekday],
  b: ({ month }) => MONTHS[month - 1].slice(0, 3),
  B: ({ month }) => MONTHS[month - 1],
  h: ({ month }) => MONTHS[month - 1].slice(0, 3),
  n: () => '\n',
  p: ({ hour }) => (hour < 12 ? 'AM' : 'PM'),
  P: ({ hour }) => (hour < 12 ? 'am' : 'pm'),
  t: () => '\t',
  Z: ({ abbreviation }) => abbreviation,
  '%': () => '%',
};

/** The Thursday of a week decides which year it is a week of. */
function thursdayOf({ year, month, day, weekday }: LocalTime): { year: number; dayOfYear: number } {
  return calendarTime((dayNumber(year, month, day) + 3 - modulo(weekday - 1, 7)) * DAY);
}

const NUMBERS: Record<string, [digits: number, padding: string, value: (time: LocalTime) => number]> = {
  C: [2, '0', ({ year }) => Math.floor(year / 100)],
  d: [2, '0', ({ day }) => day],
  e: [2, ' ', ({ day }) => day],
  g: [2, '0', (time) => modulo(thursdayOf(time).year, 100)],
  G: [1, '0', (time) => thursdayOf(time).year],
  H: [2, '0', ({ hour }) => hour],
  I: [2, '0', ({ hour }) => hour % 12 || 12],
  j: [3, '0', ({ dayOfYear }) => dayOfYear + 1],
  k: [2, ' ', ({ hour }) => hour],
  l: [2, ' ', ({ hour }) => hour % 12 || 12],
  m: [2, '0', ({ month }) => month],
  M: [2, '0', ({ minute }) => minute],
  s: [1, ' ', ({ epochSeconds }) => epochSeconds],
  S: [2, '0', ({ second }) => second],
  u: [1, '0', ({ weekday }) => weekday || 7],
  U: [2, '0', ({ dayOfYear, weekday }) => Math.floor((dayOfYear + 7 - weekday) / 7)],
  V: [2, '0', (time) => Math.floor(thursdayOf(time).dayOfYear / 7) + 1],
  w: [1, '0', ({ weekday }) => weekday],
  W: [2, '0', ({ dayOfYear, weekday }) => Math.floor((dayOfYear + 7 - modulo(weekday - 1, 7)) / 7)],
  y: [2, '0', ({ year }) => modulo(year, 100)],
  Y: [1, '0', ({ year }) => year],
};

const DIRECTIVE = /%([-_0^#]*)([1-9]\d{0,3})?[EO]?([A-Za-z%])/g;

/** `flag` is the last of "-", "_" and "0" in the directive, if it has any. */
function padNumber(value: number, digits: number, usual: string, flag: string | undefined, width: number): string {
  if (flag === '-') return String(value).padStart(width);
  const length = Math.max(digits, width);
  if (flag === '_' || (flag === undefined && usual === ' ')) return String(value).padStart(length);
  return value < 0 ? `-${String(-value).padStart(length - 1, '0')}` : String(value).padStart(length, '0');
}

function inCase(text: string, letter: string, flags: string): string {
  if (letter === 'P' || (flags.includes('#') && 'pZ'.includes(letter))) return text.toLowerCase();
  return flags.includes('^') || (flags.includes('#') && letter in TEXTS) ? text.toUpperCase() : text;
}

/** C's `strftime`, as glibc has it in the C locale. A directive that it does not know stays as it is. */
export function strftime(format: string, time: LocalTime): string {
  return format.replace(DIRECTIVE, (written: string, flags: string, digits: string | undefined, letter: string) => {
    const width = Number(digits ?? 0);
    const flag = flags.replace(/[#^]/g, '').at(-1);
    if (letter in NUMBERS) {
      const [usualDigits, usualPadding, numberIn] = NUMBERS[letter];
      return padNumber(numberIn(time), usualDigits, usualPadding, flag, width);
    }
    if (letter === 'z') {
      const minutes = Math.floor(Math.abs(time.offset) / 60);
      const clock = Math.floor(minutes / 60) * 100 + (minutes % 60);
      return (time.offset < 0 ? '-' : '+') + padNumber(clock, 4, '0', flag, width - 1);
    }
    const text = letter in SHORTHANDS ? strftime(SHORTHANDS[letter], time) : TEXTS[letter]?.(time);
    return text === undefined ? written : inCase(text, letter, flags).padStart(width, flag === '0' ? '0' : ' ');
  });
}
