import type { Warning } from '../../extract/model.ts';
import { totalsOf } from '../../src/suite/results.ts';
import { bodyOf } from '../body.ts';
import type { Edition, SitePage } from '../edition.ts';
import { type Content, html } from '../html.ts';
import type { Site } from '../site.ts';
import { availabilityOf, counterpartIn } from '../versions.ts';
import { counted } from '../words.ts';
import { availabilityNote } from './availability.ts';
import { Blocks } from './blocks.ts';
import { document, pageHeader } from './layout.ts';
import { neighbours, outline, sidebar, topicHref } from './navigation.ts';
import { Prose } from './prose.ts';
import { totalsLine } from './verdicts.ts';

export function warningsNote(warnings: readonly Warning[]): Content {
  const items = warnings.map(
    ({ file, line, message }) => html`<li><code>${file}${line !== undefined && `:${line}`}</code> ${message}</li>`,
  );
  return (
    items.length > 0 &&
    html`<div class="callout erratum"><p><b>${counted(items.length, 'warning')}</b></p><ul>${items}</ul></div>`
  );
}

/** One page of a manual. */
export function manualPage(site: Site, edition: Edition, entry: SitePage): string {
  const { page, topic, rows } = entry;
  const blocks = new Blocks(site, edition, entry);
  const prose = new Prose(edition, entry, (node) => blocks.render(node));
  const body = bodyOf(page).map((node) => prose.render(node));
  const availability = availabilityOf(page.name, page.dialect);
  const eyebrow = html`<a href="index.html">${edition.title}</a> / <a href="${topicHref(topic)}">${topic.title}</a>`;
  const facts = html`${availability && availabilityNote(page.name, availability)}
    <p class="facts">${rows.length > 0 && totalsLine(totalsOf(rows))}<code>${page.file}</code></p>`;
  const main = html`${pageHeader(eyebrow, page.title || page.name, page.purpose, facts)}
    ${warningsNote(page.warnings)}
    <article class="prose">${body}</article>
    ${neighbours(edition, entry)}`;
  return document(
    site,
    {
      title: entry.label,
      description: page.purpose,
      tab: 'Manual',
      edition,
      counterpart: (other) => (other === edition ? entry : counterpartIn(other, entry))?.href,
      aside: [outline(prose.sections), sidebar(edition, entry)],
    },
    main,
  );
}
