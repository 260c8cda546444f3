import { totalsOf, worstOf } from '../../src/suite/results.ts';
import type { Edition, SitePage, Topic } from '../edition.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Site } from '../site.ts';
import { counted } from '../words.ts';
import { document, pageHeader } from './layout.ts';
import { lacking } from './navigation.ts';
import { warningsNote } from './page.ts';
import { totalsLine, verdictMark } from './verdicts.ts';

function pageItem(entry: SitePage): Html {
  const mark = entry.rows.length > 0 ? verdictMark(worstOf(entry.rows).verdict) : html`<span></span>`;
  return html`<li data-lacking="${lacking(entry)}">
    ${mark}<a href="${entry.href}">${entry.label}</a><span>${entry.page.purpose}</span>
  </li>`;
}

function topicSection({ slug, title, pages }: Topic): Html {
  return html`<section class="topic" id="topic-${slug}"><h2>${title}</h2><ul>${pages.map(pageItem)}</ul></section>`;
}

function licenceSection({ manual }: Edition): Content {
  const files = manual.licences.map(
    ({ name, text }) => html`<details><summary>${name}</summary><pre class="legal">${text}</pre></details>`,
  );
  return files.length > 0 && html`<section class="topic" id="licence"><h2>Licence</h2><div>${files}</div></section>`;
}

/** A manual's front page: every page, by topic. */
export function contentsPage(site: Site, edition: Edition): string {
  const { title, topics, pages, results, manual } = edition;
  const description = `${counted(pages.length, 'page')} in ${counted(topics.length, 'topic')}, with a verdict beside every example.`;
  const shortcuts = topics.map((topic) => html`<li><a href="#topic-${topic.slug}">${topic.title}</a></li>`);
  const main = html`
    ${pageHeader('Contents', title, description, html`<p class="facts">${totalsLine(totalsOf(results.results))}</p>`)}
    ${warningsNote(manual.warnings)}
    <nav aria-label="Topics"><ul class="shortcuts">${shortcuts}</ul></nav>
    ${topics.map(topicSection)}
    ${licenceSection(edition)}`;
  return document(site, { title: 'Contents', description, tab: 'Manual', edition }, main);
}
