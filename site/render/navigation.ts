import { DIALECT_NAMES } from '../../src/runtime/dialects/dialect.ts';
import type { Edition, SitePage, Topic } from '../edition.ts';
import { type Content, type Html, html } from '../html.ts';
import { availabilityOf } from '../versions.ts';
import type { Section } from './prose.ts';

/** Every page carries the sidebar. Were its lists unbounded, a site would grow with the square of its pages. */
const MOST_TOPICS = 70;
const MOST_PAGES = 40;

function around<Item>(items: readonly Item[], index: number, most: number): Item[] {
  const start = Math.max(0, Math.min(index - most / 2, items.length - most));
  return items.slice(start, start + most);
}

const lackingVersions = new WeakMap<SitePage, string>();

/** The versions that lack a page's statement, for the version switcher to mark. */
export function lacking(entry: SitePage): string {
  let names = lackingVersions.get(entry);
  if (names === undefined) {
    const spellings = availabilityOf(entry.page.name, entry.page.dialect)?.statement;
    names = DIALECT_NAMES.filter((dialect) => spellings && !spellings[dialect]).join(' ');
    lackingVersions.set(entry, names);
  }
  return names;
}

export function topicHref({ slug }: Topic): string {
  return `index.html#topic-${slug}`;
}

export function sidebar({ topics }: Edition, current: SitePage): Html {
  const pageItem = (entry: SitePage): Html => html`<li data-lacking="${lacking(entry)}">
    <a href="${entry.href}" aria-current="${entry === current ? 'page' : 'false'}">${entry.label}</a>
  </li>`;
  const items = around(topics, topics.indexOf(current.topic), MOST_TOPICS).map((topic) =>
    topic === current.topic
      ? html`<li class="open"><a href="${topicHref(topic)}">${topic.title}</a>
          <ul>${around(topic.pages, current.indexInTopic, MOST_PAGES).map(pageItem)}</ul>
        </li>`
      : html`<li><a href="${topic.pages[0].href}">${topic.title}</a></li>`,
  );
  return html`<nav class="sidebar" aria-label="Topics"><p class="label">Topics</p><ul>${items}</ul></nav>`;
}

export function outline(sections: readonly Section[]): Content {
  const items = sections
    .filter(({ depth, title }) => depth <= 3 && title)
    .map(({ anchor, title, depth }) => html`<li class="depth-${depth}"><a href="#${anchor}">${title}</a></li>`);
  return (
    items.length > 1 &&
    html`<nav class="outline" aria-label="On this page"><p class="label">On this page</p><ul>${items}</ul></nav>`
  );
}

export function neighbours({ pages }: Edition, { index }: SitePage): Html {
  const link = (entry: SitePage | undefined, rel: string, label: string): Content =>
    entry && html`<a rel="${rel}" href="${entry.href}"><small>${label}</small> ${entry.label}</a>`;
  return html`<nav class="neighbours" aria-label="Nearby pages">
    ${link(pages[index - 1], 'prev', 'Previous')}${link(pages[index + 1], 'next', 'Next')}
  </nav>`;
}
