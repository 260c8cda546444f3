import { CHECKS, type Result, totalsOf } from '../../src/suite/results.ts';
import { anchorOf } from '../anchors.ts';
import type { Column, Edition, SitePage, Topic } from '../edition.ts';
import { isTested } from '../edition.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Site } from '../site.ts';
import { selectField, verdictFilter } from './filters.ts';
import { document, pageHeader } from './layout.ts';
import { STRENGTHS, totalsLine, verdictBadge } from './verdicts.ts';

const LONGEST_EXCERPT = 110;

function firstLine(text: string): string {
  const [line] = text.trimStart().split('\n', 1);
  return line.length > LONGEST_EXCERPT ? `${line.slice(0, LONGEST_EXCERPT)}…` : line;
}

function verdictCell({ slug, rowsByBlock }: Column, { id, variant }: Result): Html {
  const row = rowsByBlock.get(id)?.find((candidate) => candidate.variant === variant);
  if (!row) return html`<td class="nothing">Not run</td>`;
  return html`<td data-implementation="${slug}" data-verdict="${row.verdict}" data-check="${row.check}">
    ${verdictBadge(row.verdict)} <small>${row.check}</small>
  </td>`;
}

function pageRows({ columns }: Edition, { page, href, label, rows }: SitePage): Content {
  const code = new Map(page.blocks.map((block) => [block.id, block.code]));
  return rows.map(
    (row) => html`<tr>
      <th scope="row">
        <a href="${href}#${anchorOf(row.id)}">${label}:${row.line}${row.variant && ` (${row.variant})`}</a>
        <code>${firstLine(code.get(row.id) ?? '')}</code>
        ${row.message && html`<small>${firstLine(row.message)}</small>`}
      </th>
      ${columns.map((column) => verdictCell(column, row))}
    </tr>`,
  );
}

function topicRows(edition: Edition, topic: Topic): Html {
  return html`<tbody id="topic-${topic.slug}" data-topic="${topic.slug}">
    <tr class="group"><th scope="rowgroup" colspan="${edition.columns.length + 1}">${topic.title}</th></tr>
    ${topic.pages.map((entry) => pageRows(edition, entry))}
  </tbody>`;
}

/** Every check of a manual on every implementation: where the matrix drills down to. */
export function resultsPage(site: Site, edition: Edition): string {
  const { columns, results } = edition;
  const topics = edition.topics.filter(isTested);
  const choices = (items: { slug: string; title: string }[]): [string, string][] =>
    items.map(({ slug, title }) => [slug, title]);
  const checks = choices(CHECKS.map((check) => ({ slug: check, title: STRENGTHS[check].tried })));
  const description = 'Every check, with the page and line that it comes from.';
  const facts = html`<p class="facts">${totalsLine(totalsOf(results.results))}<a href="results.json">results.json</a></p>`;
  const main = html`${pageHeader(edition.title, 'Results', description, facts)}
    <form class="filters scripted" id="results-filter">
      ${verdictFilter()}
      ${selectField('implementation', 'On', choices(columns))}
      ${selectField('topic', 'Topic', [['', 'All topics'], ...choices(topics)])}
      ${selectField('check', 'Check', [['', 'Any check'], ...checks])}
      <p role="status"></p>
    </form>
    <div class="scroller framed" tabindex="0"><table class="listing" id="results">
      <thead><tr><th scope="col">Example</th>${columns.map(({ title }) => html`<th scope="col">${title}</th>`)}</tr></thead>
      ${topics.map((topic) => topicRows(edition, topic))}
    </table></div>`;
  return document(site, { title: 'Results', description, tab: 'Results', edition }, main);
}
