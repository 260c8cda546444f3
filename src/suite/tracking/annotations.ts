import { keyOf } from '../results.ts';
import { failureText } from './failure-text.ts';
import type { TrackedRow } from './model.ts';

const encoded = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);

function command(level: string, properties: Record<string, string | number>, message: string): string {
  const settings = Object.entries(properties).map(([name, value]) => `${name}=${encoded(String(value), /[%\r\n:,]/g)}`);
  return `::${level} ${settings.join(',')}::${encoded(message, /[%\r\n]/g)}\n`;
}

/**
 * GitHub workflow commands, which put each failure and erratum on its page's line. Failures come first, since GitHub
 * shows only so many. `pathOfPage` gives a page's path from the top of the repository.
 */
export function githubAnnotations(rows: readonly TrackedRow[], pathOfPage: (file: string) => string): string {
  const place = (row: TrackedRow, title: string): Record<string, string | number> => ({
    file: pathOfPage(row.file),
    line: row.line,
    title: `${title} ${keyOf(row)}`,
  });
  const failures = rows.filter(({ verdict }) => verdict === 'fail');
  const errata = rows.filter(({ verdict }) => verdict === 'erratum');
  return [
    ...failures.map((row) => command('error', place(row, 'Failed example'), failureText(row))),
    ...errata.map((row) => command('notice', place(row, 'Erratum in'), row.message ?? '')),
  ].join('');
}
