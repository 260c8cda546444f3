import { compareText } from '../extract/collections.ts';
import { DIALECT_NAMES } from '../src/runtime/dialects/dialect.ts';
import { keyOf, type Named, RESULTS_FORMAT, type RunLabel } from '../src/suite/results.ts';
import { isSameRelease, recordRun } from '../src/suite/tracking/history.ts';
import { formatHistory } from '../src/suite/tracking/history-format.ts';
import type { History, RecordedRun, Timeline } from '../src/suite/tracking/model.ts';
import { timelinesOf } from '../src/suite/tracking/timelines.ts';
import type { ComparisonData } from './browser/compare.ts';
import { type Edition, titleOf, type VerdictRow } from './edition.ts';
import type { Site } from './site.ts';

/** What was recorded before, with the runs that this site shows. */
export interface SiteHistory extends History {
  timelineOf(edition: Edition, row: VerdictRow): Timeline | undefined;
}

export function titleOfRun({ manual, implementation }: RunLabel): string {
  return `${titleOf(manual)} manual on ${titleOf(implementation)}`;
}

/** Pages of no one version are no step in a manual's life, so they get a history of their own. */
function releaseOf({ manual: { name, version } }: Edition): Named {
  return { name: version === 'unknown' ? `unversioned ${titleOf({ name, version })}` : name, version };
}

/** The language's names in the order that it had them, then by version. Other manuals follow, as they were recorded. */
function compareAges({ manual: a }: RunLabel, { manual: b }: RunLabel): number {
  const eraOf = ({ name }: Named): number => [...DIALECT_NAMES, name].indexOf(name);
  const sortable = ({ version }: Named): string => version.replace(/\d+/g, (digits) => digits.padStart(9, '0'));
  if (a.name !== b.name || eraOf(a) === DIALECT_NAMES.length) return eraOf(a) - eraOf(b);
  return compareText(sortable(a), sortable(b));
}

function withEdition(history: History, edition: Edition): History {
  const { results, otherRuns } = edition;
  const release = releaseOf(edition);
  const ours = recordRun(history, { ...results, manual: release });
  // A stored run has only verdicts. The rest of each row is as it is in ours.
  return otherRuns.reduce((longer, { implementation, results: theirs }) => {
    const verdicts = new Map(theirs.map((row) => [keyOf(row), row]));
    const known = results.results.flatMap((row) => {
      const { check, verdict } = verdicts.get(keyOf(row)) ?? {};
      return check && verdict ? [{ ...row, check, verdict }] : [];
    });
    const run = { format: RESULTS_FORMAT, manual: release, implementation, results: known };
    return known.length > 0 ? recordRun(longer, run) : longer;
  }, ours);
}

function indexOfRun(runs: readonly RecordedRun[], edition: Edition): number {
  return runs.findIndex(
    ({ manual, implementation }) =>
      isSameRelease(manual, releaseOf(edition)) && isSameRelease(implementation, edition.results.implementation),
  );
}

export function siteHistory(editions: readonly Edition[], recorded: History): SiteHistory {
  const runs = editions.reduce(withEdition, recorded).runs.toSorted(compareAges);
  const timelines = runs.map(() => new Map<string, Timeline>());
  for (const timeline of timelinesOf({ runs })) {
    for (const { run, row } of timeline.points) if (row) timelines[run].set(keyOf(row), timeline);
  }
  const ofEdition = new Map(editions.map((edition) => [edition, timelines[indexOfRun(runs, edition)]]));
  return { runs, timelineOf: (edition, row) => ofEdition.get(edition)?.get(keyOf(row)) };
}

/** The two runs to compare first: the first manual's, and the one nearest to it. */
export function firstComparison({ editions, history: { runs } }: Site): [older: number, newer: number] {
  const ours = indexOfRun(runs, editions[0]);
  const sibling = runs.findIndex((run, index) => index !== ours && isSameRelease(run.manual, runs[ours].manual));
  if (sibling >= 0) return [sibling, ours];
  return ours === 0 ? [0, Math.min(1, runs.length - 1)] : [ours - 1, ours];
}

export function comparisonData({ editions, history }: Site): ComparisonData {
  const pagesOf = (edition: Edition): Record<string, string> =>
    Object.fromEntries(Array.from(edition.pagesByBlock, ([id, { href }]) => [id, `${edition.slug}/${href}`]));
  return {
    history: JSON.parse(formatHistory(history)),
    manuals: editions.map((edition) => ({ release: releaseOf(edition), pages: pagesOf(edition) })),
  };
}
