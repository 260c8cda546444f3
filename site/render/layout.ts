import { DIALECT_NAMES } from '../../src/runtime/dialects/dialect.ts';
import type { Edition } from '../edition.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Site } from '../site.ts';
import { titleOfDialect } from './availability.ts';

/** The tabs of the header. Those of a manual lead into the folder of the one being read. */
const TABS = [
  { name: 'Overview', href: 'index.html', isOfManual: false },
  { name: 'Manual', href: 'index.html', isOfManual: true },
  { name: 'Results', href: 'results.html', isOfManual: true },
  { name: 'Errata', href: 'errata.html', isOfManual: true },
  { name: 'Coverage', href: 'coverage.html', isOfManual: true },
  { name: 'History', href: 'history.html', isOfManual: false },
  { name: 'Playground', href: 'playground.html', isOfManual: false },
] as const;

export interface Frame {
  title: string;
  description: string;
  tab: (typeof TABS)[number]['name'];
  /** For a page in a manual's folder. */
  edition?: Edition;
  /** Where the version switcher leads in another manual, if that has such a page. By default, to the same tab. */
  counterpart?(other: Edition): string | undefined;
  /** What stands beside the main column. */
  aside?: Content;
}

/** Nothing comes from elsewhere. The playground compiles programs to JavaScript, in a worker made from a blob. */
const CONTENT_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "worker-src 'self' blob:",
  "base-uri 'none'",
].join('; ');

function menu(label: Content, items: Content): Html {
  return html`<details class="menu"><summary><span class="unseen">Version: </span>${label}</summary><ul>${items}</ul></details>`;
}

function manualSwitcher({ editions }: Site, frame: Frame, root: string): Html {
  const tab = TABS.find(({ name, isOfManual }) => name === frame.tab && isOfManual);
  const shortTitle = (edition: Edition): string => edition.title.replace(/ manual$/, '');
  const items = editions.map((edition) => {
    const href = frame.counterpart ? frame.counterpart(edition) : (tab?.href ?? 'index.html');
    return html`<li><a href="${root}${edition.slug}/${href ?? 'index.html'}" aria-current="${String(edition === frame.edition)}">
      ${shortTitle(edition)}${!href && html` <small>has no such page</small>`}
    </a></li>`;
  });
  return menu(frame.edition ? shortTitle(frame.edition) : 'Manuals', items);
}

/** With one manual there is no other to go to, so the choice marks what a version of the language lacks. */
function dialectSwitcher(): Html {
  const item = (value: string, label: string): Html =>
    html`<li><button type="button" data-version="${value}">${label}</button></li>`;
  const items = [item('', 'All versions'), DIALECT_NAMES.map((dialect) => item(dialect, titleOfDialect(dialect)))];
  return html`<div class="scripted">${menu(html`<span id="version">All versions</span>`, items)}</div>`;
}

function header(site: Site, frame: Frame, root: string): Html {
  const folder = frame.edition ? '' : `${site.editions[0].slug}/`;
  const tabs = TABS.map(
    ({ name, href, isOfManual }) =>
      html`<a href="${isOfManual ? folder : root}${href}" aria-current="${String(name === frame.tab)}">${name}</a>`,
  );
  return html`<header class="top">
    <a class="brand" href="${root}index.html">Fairway</a>
    <div class="tools">
      <button type="button" class="scripted" id="open-search" aria-keyshortcuts="/"><span>Search</span><kbd aria-hidden="true">/</kbd></button>
      ${site.editions.length > 1 ? manualSwitcher(site, frame, root) : dialectSwitcher()}
      <button type="button" class="scripted" id="theme" aria-label="Dark theme"></button>
    </div>
    <nav class="tabs" aria-label="Site">${tabs}</nav>
  </header>`;
}

function footer(site: Site, { edition }: Frame): Html {
  const licence =
    edition?.manual.licences.length &&
    html` The text and examples of the ${edition.title} belong to its authors: see its <a href="index.html#licence">licence</a>.`;
  return html`<footer><p>Made from the manual's own examples by ${site.editions[0].columns[0].title}.${licence || ''}</p></footer>`;
}

export function document(site: Site, frame: Frame, main: Content): string {
  const root = frame.edition ? '../' : '';
  return html`<!doctype html><html lang="en" data-manual="${frame.edition?.slug ?? ''}"><head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}">
    <title>${frame.title} · ${frame.edition?.title ?? 'Fairway'}</title>
    <meta name="description" content="${frame.description}">
    <link rel="icon" href="${root}assets/icon.svg">
    <link rel="stylesheet" href="${root}assets/site.css">
    <script src="${root}assets/site.js"></script>
  </head><body>
    <a class="skip-link" href="#main">Skip to content</a>
    ${header(site, frame, root)}
    <div class="${frame.aside ? 'columns' : 'wide'}"><main id="main">${main}</main>${frame.aside}</div>
    ${footer(site, frame)}
  </body></html>`.source;
}

export function pageHeader(eyebrow: Content, title: Content, lead: Content, more?: Content): Html {
  return html`<header class="title">
    <p class="eyebrow">${eyebrow}</p><h1>${title}</h1>${lead && html`<p class="lead">${lead}</p>`}${more}
  </header>`;
}
