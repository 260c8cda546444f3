import { describeRun, keyOf, totalsOf, VERDICTS } from '../results.ts';
import type { History, RecordedRow, Timeline } from './model.ts';

function aligned(rows: string[][], indent = ''): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) => (indent + row.map((cell, column) => cell.padEnd(widths[column])).join('  ')).trimEnd());
}

export function tally(rows: readonly Pick<RecordedRow, 'verdict'>[]): string {
  const totals = totalsOf(rows);
  return VERDICTS.map((verdict) => `${totals[verdict]} ${verdict}`).join(', ');
}

export function runsAsText({ runs }: History): string {
  return aligned(runs.map((run) => [describeRun(run), tally(run.rows)])).join('\n');
}

/** The timelines of one id, or else of one page, or else of every id that holds `query`. */
export function findTimelines(timelines: Timeline[], query: string): Timeline[] {
  const tests = [
    (id: string) => id === query,
    (id: string) => id.startsWith(`${query}/`),
    (id: string) => id.includes(query),
  ];
  return tests.map((test) => timelines.filter(({ ids }) => ids.some(test))).find((found) => found.length > 0) ?? [];
}

export function timelineAsText({ ids, variant, points }: Timeline, { runs }: History): string {
  const lines = points.map(({ run, row, events }) => {
    const isRenamed = row && ids.length > 1 && (events.includes('appeared') || events.includes('changed'));
    const happened = events.map((event) => event.replaceAll('-', ' ')).join(', ');
    return [describeRun(runs[run]), row ? `${row.verdict} (${row.check})` : '', happened, isRenamed ? row.id : ''];
  });
  return [keyOf({ id: ids[ids.length - 1], variant }), ...aligned(lines, '  ')].join('\n');
}

/** What `fairway history --json` and `fairway track --json` print. */
export function historyAsJson({ runs }: History, timelines: Timeline[]): string {
  const summaries = runs.map(({ manual, implementation, rows }) => ({
    manual,
    implementation,
    totals: totalsOf(rows),
  }));
  return JSON.stringify({ format: 1, runs: summaries, timelines }, null, 2);
}
