import { groupBy } from '../../extract/collections.ts';
import { totalsOf, VERDICTS } from '../../src/suite/results.ts';
import type { History, RecordedRun } from '../../src/suite/tracking/model.ts';
import { OWN_MANUAL, titleOf } from '../edition.ts';
import { firstComparison, titleOfRun } from '../history.ts';
import { type Html, html } from '../html.ts';
import type { Site } from '../site.ts';
import { counted, formatCount, percentage, slugOf } from '../words.ts';
import { selectField } from './filters.ts';
import { document, pageHeader } from './layout.ts';
import { describeTotals, totalsBar, VERDICT_NAMES } from './verdicts.ts';

/** A column for each run, as tall as it has checks. It is a list, so it reads aloud and needs no script. */
export function historyChart({ runs }: History): Html {
  const tallest = Math.max(1, ...runs.map(({ rows }) => rows.length));
  const column = ({ manual, implementation, rows }: RecordedRun, isOurs: boolean): Html => {
    const totals = totalsOf(rows);
    return html`<li title="${describeTotals(totals)}">
      <span class="column" style="--share:${(rows.length / tallest).toFixed(3)}">${percentage(totals.pass, rows.length)}${totalsBar(totals)}</span>
      <span><b>${titleOf(manual)}</b><br>on ${isOurs ? implementation.version : titleOf(implementation)}</span>
    </li>`;
  };
  const figures = Array.from(
    groupBy(runs, ({ implementation }) => implementation.name === OWN_MANUAL),
    ([isOurs, group]) => html`<figure>
      <figcaption>${isOurs ? 'On Fairway' : 'On other implementations'}</figcaption>
      <ol>${group.map((run) => column(run, isOurs))}</ol>
    </figure>`,
  );
  const legend = VERDICTS.map((verdict) => html`<span class="tally ${verdict}">${VERDICT_NAMES[verdict]}</span>`);
  return html`<div class="scroller framed chart" tabindex="0">${figures}</div>
    <p class="tallies chart-legend">${legend}<span>Height is the number of checks; the figure is the share that pass.</span></p>`;
}

function runTable({ runs }: History): Html {
  const rows = runs.map((run) => {
    const totals = totalsOf(run.rows);
    const counts = VERDICTS.map((verdict) => html`<td class="number">${formatCount(totals[verdict])}</td>`);
    return html`<tr><th scope="row">${titleOfRun(run)}</th>${counts}</tr>`;
  });
  const heads = VERDICTS.map((verdict) => html`<th scope="col" class="number">${VERDICT_NAMES[verdict]}</th>`);
  return html`<div class="scroller framed" tabindex="0"><table class="listing">
    <thead><tr><th scope="col">Run</th>${heads}</tr></thead><tbody>${rows}</tbody>
  </table></div>`;
}

export function historyPage(site: Site): string {
  const { runs } = site.history;
  const choices = runs.map((run): [string, string] => [slugOf(titleOfRun(run)), titleOfRun(run)]);
  const [older, newer] = firstComparison(site);
  const description = `${counted(runs.length, 'run')}, each of one version of a manual on one implementation.`;
  const main = html`${pageHeader('Across versions', 'History', description)}
    ${historyChart(site.history)}
    <section class="part">
      <h2 id="comparison">Compare two runs</h2>
      <noscript><p>This needs JavaScript. <code>fairway diff</code> does the same with two results files.</p></noscript>
      <form class="filters scripted" id="compare">
        ${selectField('from', 'From', choices, choices[older][0])}${selectField('to', 'To', choices, choices[newer][0])}
      </form>
      <div class="comparison" id="differences"></div>
    </section>
    <section class="part"><h2 id="runs">Every run</h2>${runTable(site.history)}</section>`;
  return document(site, { title: 'History', description, tab: 'History' }, main);
}
