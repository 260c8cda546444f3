import { groupBy } from '../../extract/collections.ts';
import { type Totals, totalsOf, VERDICTS } from '../../src/suite/results.ts';
import { type Column, compareTopics, type Edition, isTested, type Topic, type VerdictRow } from '../edition.ts';
import { type Html, html } from '../html.ts';
import { formatCount } from '../words.ts';
import { verdictFilter } from './filters.ts';
import { describeTotals, sumOf, totalsBar } from './verdicts.ts';

function rowsOfTopic(column: Column, topic: Topic): VerdictRow[] {
  return topic.pages.flatMap(({ page }) => page.blocks.flatMap(({ id }) => column.rowsByBlock.get(id) ?? []));
}

function shadeOf(totals: Totals): string {
  if (totals.fail > 0) return 'fail';
  return totals.pass + totals.erratum > 0 ? 'pass' : 'skip';
}

function cell(edition: Edition, column: Column, topic?: Topic): Html {
  const totals = totalsOf(topic ? rowsOfTopic(column, topic) : column.rows);
  if (sumOf(totals) === 0) return html`<td></td>`;
  const query = `implementation=${column.slug}${topic ? `&topic=${topic.slug}#topic-${topic.slug}` : ''}`;
  const counts = VERDICTS.map((verdict) => html` data-${verdict}="${totals[verdict]}"`);
  return html`<td class="${shadeOf(totals)}"${counts}>
    <a href="${edition.slug}/results.html?${query}" title="${describeTotals(totals)}">
      <span><b>${formatCount(totals.pass)}</b> / ${formatCount(sumOf(totals))}</span>${totalsBar(totals)}
    </a>
  </td>`;
}

/** Topics down, and across each manual on each implementation. A cell leads to its examples. */
export function matrix(editions: readonly Edition[]): Html {
  const tested = editions.flatMap((edition) => edition.topics.filter(isTested).map((topic) => ({ edition, topic })));
  const rows = [...groupBy(tested, ({ topic }) => topic.slug).values()]
    .map((topics) => ({ title: topics[0].topic.title, topics }))
    .sort(compareTopics)
    .map(({ title, topics }) => {
      const cells = editions.map((edition) => {
        const topic = topics.find((found) => found.edition === edition)?.topic;
        return edition.columns.map((column) => (topic ? cell(edition, column, topic) : html`<td></td>`));
      });
      return html`<tr><th scope="row">${title}</th>${cells}</tr>`;
    });
  const manuals = editions.map(
    ({ title, columns }) => html`<th scope="colgroup" colspan="${columns.length}">${title}</th>`,
  );
  const implementations = editions.map(({ columns }) =>
    columns.map(({ title }) => html`<th scope="col">on ${title}</th>`),
  );
  const sums = editions.map((edition) => edition.columns.map((column) => cell(edition, column)));
  return html`<form class="filters scripted" id="matrix-filter">${verdictFilter()}<p role="status"></p></form>
    <div class="scroller framed" tabindex="0"><table class="matrix" id="matrix">
      <thead><tr><th scope="col" rowspan="2">Topic</th>${manuals}</tr><tr>${implementations}</tr></thead>
      <tbody><tr class="sum"><th scope="row">All topics</th>${sums}</tr>${rows}</tbody>
    </table></div>`;
}
