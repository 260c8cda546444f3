import type { TimeZone } from '../../host/compute.ts';

/** Each locale has abbreviations for the zones of its own region alone. */
const LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-ZA', 'en-CA', 'ja-JP'];
const LAST_DATE = 8.64e15;

function zoneNameIn(locale: string, timeZone: string, timeZoneName: 'short' | 'longOffset', date: number): string {
  const parts = new Intl.DateTimeFormat(locale, { timeZone, timeZoneName }).formatToParts(date);
  return parts.find(({ type }) => type === 'timeZoneName')?.value ?? '';
}

/** A zone from JavaScript's own data. Where no locale abbreviates it, its abbreviation is its offset, such as +08. */
export function intlTimeZone(name: string): TimeZone | undefined {
  try {
    // In TZ a leading sign is no zone, though Intl may take it for one.
    if (/^[+-]/.test(name) || zoneNameIn('en-US', name, 'short', 0) === '') return undefined;
  } catch {
    return undefined;
  }
  return (moment) => {
    const date = Math.max(-LAST_DATE, Math.min(moment * 1000, LAST_DATE));
    const written = zoneNameIn('en-US', name, 'longOffset', date);
    const [, sign = '+', hours = '00', minutes = '00', seconds = '00'] =
      /([+-])(\d+):(\d+)(?::(\d+))?/.exec(written) ?? [];
    const offset = Number(sign + (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds))) + 0;
    for (const locale of LOCALES) {
      const abbreviation = zoneNameIn(locale, name, 'short', date);
      if (/^[A-Z]+$/.test(abbreviation)) return { offset, abbreviation };
    }
    return { offset, abbreviation: sign + hours + (minutes === '00' ? '' : minutes) };
  };
}
