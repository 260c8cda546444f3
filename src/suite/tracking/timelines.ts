import { DIALECTS } from '../../runtime/dialects/dialect.ts';
import type { Named } from '../results.ts';
import { hasRegressed, wasFixed } from './diff.ts';
import { isSameRelease } from './history.ts';
import { type Match, matchRows } from './match.ts';
import type { History, RecordedRow, RecordedRun, Timeline, TimelineEvent } from './model.ts';

/** The dialects are one product under four names. */
const productOf = ({ name }: Named): string => (Object.hasOwn(DIALECTS, name.toLowerCase()) ? 'golf' : name);

/**
 * Follows every example through the history. What the manual changed is found against the manual's version before;
 * what started to fail, against the last run on the same implementation, in any of its versions.
 */
export function timelinesOf({ runs }: History): Timeline[] {
  const all: Timeline[] = [];
  /** For each run, the timeline of each of its rows. */
  const owners: Timeline[][] = [];
  for (const [index, run] of runs.entries()) {
    const source = sourceOf(runs, index);
    const matches = new Map(matchRows(runs[source]?.rows ?? [], run.rows).map((match) => [match.after, match]));
    owners[index] = run.rows.map((row, at) => {
      const match = matches.get(at);
      const timeline = match ? owners[source][match.before] : { ids: [], points: [] };
      if (!match) all.push(timeline);
      const events = [...manualEvents(match), ...verdictEvents(timeline, row, run, runs)];
      if (!timeline.ids.includes(row.id)) timeline.ids.push(row.id);
      timeline.variant = row.variant;
      timeline.points.push({ run: index, row, events });
      return timeline;
    });
    const alive = new Set(owners[index]);
    for (const timeline of owners[source] ?? []) {
      if (!alive.has(timeline)) timeline.points.push({ run: index, events: ['removed'] });
    }
  }
  return all;
}

/** The earlier run that has this one's examples: one of the same manual, or else of its newest version. -1 if none. */
function sourceOf(runs: readonly RecordedRun[], index: number): number {
  const { manual } = runs[index];
  const earlier = runs.slice(0, index);
  const versions = earlier
    .map((run) => run.manual)
    .filter((other, at) => earlier.findIndex((run) => isSameRelease(run.manual, other)) === at)
    .filter((other) => productOf(other) === productOf(manual));
  const wanted = versions.find((other) => isSameRelease(other, manual)) ?? versions.at(-1);
  return wanted ? earlier.findLastIndex((run) => isSameRelease(run.manual, wanted)) : -1;
}

function manualEvents(match: Match | undefined): TimelineEvent[] {
  if (!match) return ['appeared'];
  return match.edits.length > 0 ? ['changed'] : [];
}

function verdictEvents(
  { points }: Timeline,
  row: RecordedRow,
  run: RecordedRun,
  runs: readonly RecordedRun[],
): TimelineEvent[] {
  const comparable = points.filter(
    (point) =>
      point.row?.verdict !== 'skip' && productOf(runs[point.run].implementation) === productOf(run.implementation),
  );
  const last = comparable.findLast((point) => isSameRelease(runs[point.run].manual, run.manual)) ?? comparable.at(-1);
  const before = last?.row?.verdict ?? 'skip';
  if (hasRegressed(before, row.verdict)) return ['started-to-fail'];
  return wasFixed(before, row.verdict) ? ['fixed'] : [];
}
