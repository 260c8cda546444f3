import { describeRun, keyOf } from '../results.ts';
import type { Edit, ResultsDiff, RowPair, TrackedRow } from './model.ts';

/** A comment on a pull request holds 65,536 characters. */
const MARKDOWN_ROWS = 40;
const NOTE_LENGTH = 160;

const EDITS: Record<Edit, string> = { code: 'code edited', result: 'stated result edited', page: 'on another page' };

interface Entry {
  row: TrackedRow;
  verdict: string;
  note: string;
}

interface Section {
  title: string;
  entries: Entry[];
}

export function summariseDiff(diff: ResultsDiff): string {
  const counts = (['regressed', 'fixed', 'added', 'removed', 'changed'] as const).map(
    (kind) => `${diff[kind].length} ${kind}`,
  );
  const shifted = diff.shifted.length > 0 ? [`${diff.shifted.length} shifted`] : [];
  return [...counts, ...shifted, `${diff.unchanged} unchanged`].join(', ');
}

function oneLine(text: string): string {
  const line = text.replace(/[\s\x00-\x1f\x7f]+/g, ' ').trim();
  return line.length > NOTE_LENGTH ? `${line.slice(0, NOTE_LENGTH)}...` : line;
}

function causeOf({ verdict, expected, actual = '', message = '' }: TrackedRow): string {
  if (verdict === 'pass') return '';
  const differs = verdict === 'fail' && expected && actual && expected !== actual;
  return differs ? `expected ${JSON.stringify(expected)}, got ${JSON.stringify(actual)}` : message;
}

function entryOfRow(row: TrackedRow): Entry {
  return { row, verdict: row.verdict, note: oneLine(causeOf(row)) };
}

function entryOfPair({ before, after, edits }: RowPair): Entry {
  const [was, is] = [before, after].map(({ verdict, check }) =>
    before.verdict === after.verdict && before.check !== after.check ? `${verdict} (${check})` : verdict,
  );
  const notes = [...edits.map((edit) => EDITS[edit]), before.id === after.id ? '' : `was ${before.id}`, causeOf(after)];
  return { row: after, verdict: was === is ? is : `${was} -> ${is}`, note: oneLine(notes.filter(Boolean).join('; ')) };
}

function sectionsOf(diff: ResultsDiff): Section[] {
  return [
    { title: 'Regressed', entries: diff.regressed.map(entryOfPair) },
    { title: 'Fixed', entries: diff.fixed.map(entryOfPair) },
    { title: 'Shifted', entries: diff.shifted.map(entryOfPair) },
    { title: 'Added', entries: diff.added.map(entryOfRow) },
    { title: 'Removed', entries: diff.removed.map((row) => ({ row, verdict: row.verdict, note: '' })) },
    { title: 'Changed in the manual', entries: diff.changed.map(entryOfPair) },
  ].filter(({ entries }) => entries.length > 0);
}

const placeOf = ({ file, line }: TrackedRow): string => (line > 0 ? `${file}:${line}` : file);

export function diffAsText(diff: ResultsDiff): string {
  const sections = sectionsOf(diff).flatMap(({ title, entries }) => [
    `${title} (${entries.length})`,
    ...entries.map(
      ({ row, verdict, note }) => `  ${placeOf(row)}  ${keyOf(row)}  ${verdict}${note && `\n      ${note}`}`,
    ),
    '',
  ]);
  const heading = [`old: ${describeRun(diff.old)}`, `new: ${describeRun(diff.new)}`, ''];
  return [...heading, ...sections, summariseDiff(diff)].join('\n');
}

/** A code span, so that a page's text makes no markup, link or mention. */
function code(text: string): string {
  if (text === '') return '';
  const line = oneLine(text);
  const fence = '`'.repeat(Math.max(0, ...(line.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  const padding = fence.length > 1 ? ' ' : '';
  return `${fence}${padding}${line.replace(/(\\*)\|/g, '$1$1\\|')}${padding}${fence}`;
}

function markdownSection({ title, entries }: Section): string[] {
  const rows = entries
    .slice(0, MARKDOWN_ROWS)
    .map(({ row, verdict, note }) => `| ${[placeOf(row), keyOf(row), verdict, note].map(code).join(' | ')} |`);
  const more = entries.length > MARKDOWN_ROWS ? ['', `And ${entries.length - MARKDOWN_ROWS} more.`] : [];
  const table = ['| page | example | verdict | note |', '| --- | --- | --- | --- |', ...rows, ...more];
  const heading = `${title} (${entries.length})`;
  if (title === 'Regressed' || title === 'Fixed') return [`### ${heading}`, '', ...table, ''];
  return [`<details><summary>${heading}</summary>`, '', ...table, '', '</details>', ''];
}

export function diffAsMarkdown(diff: ResultsDiff): string {
  return [
    `## Conformance: ${diff.regressed.length === 0 ? 'no regressions' : `${diff.regressed.length} regressed`}`,
    '',
    `From ${code(describeRun(diff.old))} to ${code(describeRun(diff.new))}: ${summariseDiff(diff)}.`,
    '',
    ...sectionsOf(diff).flatMap(markdownSection),
  ]
    .join('\n')
    .trimEnd();
}
