import { groupBy } from '../../extract/collections.ts';
import type { Result } from '../../src/suite/results.ts';
import type { TimelineEvent, TimelinePoint } from '../../src/suite/tracking/model.ts';
import { type Edition, titleOf } from '../edition.ts';
import type { SiteHistory } from '../history.ts';
import { type Content, type Html, html } from '../html.ts';
import { verdictMark } from './verdicts.ts';

const OF_THE_MANUAL: Partial<Record<TimelineEvent, string>> = {
  appeared: 'first seen',
  changed: 'edited',
  removed: 'removed',
};

const OF_THE_RUN: Partial<Record<TimelineEvent, string>> = { 'started-to-fail': ', started to fail', fixed: ', fixed' };

function versionItem({ runs }: SiteHistory, version: string, points: TimelinePoint[]): Html {
  const events = new Set(points.flatMap((point) => point.events.flatMap((event) => OF_THE_MANUAL[event] ?? [])));
  const verdicts = points.map(
    ({ run, row, events: happened }) =>
      row &&
      html`<span>${verdictMark(row.verdict)}on ${titleOf(runs[run].implementation)}${happened.map((event) => OF_THE_RUN[event])}</span>`,
  );
  return html`<li><span><b>${version} manual</b>${[...events].map((event) => `, ${event}`)}</span>${verdicts}</li>`;
}

/** When an example appeared, changed and started to fail. It follows the row that has most to say. */
export function timelineDetails(history: SiteHistory, edition: Edition, rows: readonly Result[]): Content {
  const row = rows.find(({ verdict }) => verdict === 'fail') ?? rows.find(({ stated }) => stated) ?? rows[0];
  const timeline = history.timelineOf(edition, row);
  if (!timeline) return undefined;
  const versions = groupBy(timeline.points, ({ run }) => titleOf(history.runs[run].manual));
  const items = Array.from(versions, ([version, points]) => versionItem(history, version, points));
  return html`<details><summary>History</summary><ol class="timeline">${items}</ol></details>`;
}
