import { CHECKS, type Totals, totalsOf } from '../../src/suite/results.ts';
import type { Edition } from '../edition.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Site } from '../site.ts';
import { counted, formatCount, percentage } from '../words.ts';
import { clauseCounts } from './coverage.ts';
import { historyChart } from './history.ts';
import { document } from './layout.ts';
import { matrix } from './matrix.ts';
import { countOf, STRENGTHS, strengthMeter, sumOf, totalsBar, verdictsIn } from './verdicts.ts';

function answerOf(totals: Totals): { shade: string; answer: string } {
  if (totals.fail > 0) {
    return { shade: 'fail', answer: `Not yet: ${counted(totals.fail, 'check fails', 'checks fail')}.` };
  }
  if (totals.pass + totals.erratum === 0) return { shade: 'skip', answer: 'Unknown: nothing could be checked.' };
  return { shade: 'pass', answer: sumOf(totals) === totals.pass ? 'Yes. Every check passes.' : 'Yes. No check fails.' };
}

function hero({ editions }: Site): Html {
  const totals = totalsOf(editions.flatMap(({ results }) => results.results));
  const { shade, answer } = answerOf(totals);
  const manuals = editions.length === 1 ? `the ${editions[0].title}` : counted(editions.length, 'manual');
  const errata =
    totals.erratum > 0 && ` In ${formatCount(totals.erratum)} the page is wrong, and its correction passes.`;
  const skipped = totals.skip > 0 && ` ${formatCount(totals.skip)} could not be run.`;
  return html`<header class="hero">
    <p class="eyebrow">The Golf language, checked against its manual</p>
    <h1>Does it conform? <span class="answer ${shade}">${answer}</span></h1>
    <p class="lead">${editions[0].columns[0].title} turned the examples of ${manuals} into
      tests and ran them: ${formatCount(totals.pass)} of ${counted(sumOf(totals), 'check')} passed.${errata}${skipped}</p>
    <p class="buttons">
      <a class="button primary" href="${editions[0].slug}/index.html">Read the manual</a>
      <a class="button" href="playground.html">Try it</a>
    </p>
  </header>`;
}

function scoreCard(edition: Edition): Html {
  const { slug, title, pages, columns } = edition;
  const totals = totalsOf(columns[0].rows);
  const tallies = verdictsIn(totals).map(
    (verdict) =>
      html`<a class="tally ${verdict}" href="${slug}/results.html?verdict=${verdict}">${countOf(verdict, totals[verdict])}</a>`,
  );
  const coverage = clauseCounts(edition);
  const others = columns.slice(1).map(({ title: other, slug: column, rows }) => {
    const passed = `${formatCount(totalsOf(rows).pass)} of ${formatCount(rows.length)} pass`;
    return html`<dt>On ${other}</dt><dd><a href="${slug}/results.html?implementation=${column}">${passed}</a></dd>`;
  });
  return html`<section class="card">
    <h2><a href="${slug}/index.html">${title}</a></h2>
    <p class="score"><b>${percentage(totals.pass, sumOf(totals))}</b> of ${counted(sumOf(totals), 'check')} pass</p>
    ${totalsBar(totals)}
    <p class="tallies">${tallies}</p>
    <dl>
      <dt>Pages</dt><dd>${formatCount(pages.length)}</dd>
      ${coverage.all > 0 && html`<dt>Clauses exercised</dt><dd><a href="${slug}/coverage.html">${coverage.exercised} of ${coverage.all}</a></dd>`}
      ${others}
    </dl>
  </section>`;
}

function strengthCard({ editions }: Site): Html {
  const passed = editions.flatMap(({ results }) => results.results).filter(({ verdict }) => verdict === 'pass');
  const rows = CHECKS.map((check) => {
    const count = passed.filter((row) => row.check === check).length;
    return html`<tr>
      <th scope="row">${strengthMeter(check)}</th><td>${STRENGTHS[check].meaning}</td><td>${formatCount(count)}</td>
    </tr>`;
  });
  return html`<section class="card evidence"><h2>What the passes show</h2><table><tbody>${rows}</tbody></table></section>`;
}

function downloads({ editions }: Site): Content {
  return editions.map(
    ({ slug, title }) => html`<li>
      <img src="${slug}/badge.svg" alt="Badge of the ${title}" height="20">
      <a href="${slug}/results.json">${slug}/results.json</a><a href="${slug}/badge.svg">${slug}/badge.svg</a>
    </li>`,
  );
}

export function overviewPage(site: Site): string {
  const main = html`${hero(site)}
    <div class="cards">${site.editions.map(scoreCard)}${strengthCard(site)}</div>
    <section class="part">
      <h2 id="topics">By topic</h2>
      <p>Checks passed, of all that were made. Choose a cell to see its examples.</p>
      ${matrix(site.editions)}
    </section>
    <section class="part">
      <h2 id="history">History</h2>
      <p>Each manual on each implementation. <a href="history.html">Compare any two runs</a>.</p>
      ${historyChart(site.history)}
    </section>
    <section class="part"><h2 id="files">For machines</h2><ul class="downloads">${downloads(site)}</ul></section>`;
  const description = "The examples of Golf's manual, run as tests.";
  return document(site, { title: 'Does it conform?', description, tab: 'Overview' }, main);
}
