import { counted } from '../words.ts';
import { loadAsset, siteUrl } from './assets.ts';
import { all, element, one } from './dom.ts';

/** A page of a manual. `path` starts at the site's root, with the manual's folder. */
export interface PageEntry {
  path: string;
  name: string;
  purpose: string;
  manual: string;
}

interface Hit {
  page: PageEntry;
  excerpt: (Node | string)[];
}

interface Pagefind {
  options(options: { baseUrl: string }): Promise<void>;
  search(
    query: string,
    options: { filters: Record<string, string> },
  ): Promise<{ results: { data(): Promise<{ url: string; excerpt: string }> }[] }>;
}

const MOST_BY_NAME = 6;
const MOST_HITS = 12;
const TYPING_PAUSE_MS = 60;

let pagefind: Promise<Pagefind | undefined> | undefined;

/** Undefined where it cannot load, as from disk. Names are still searched there. */
async function loadPagefind(): Promise<Pagefind | undefined> {
  if (location.protocol === 'file:') return undefined;
  try {
    const loaded: Pagefind = await import(siteUrl('pagefind/pagefind.js'));
    await loaded.options({ baseUrl: '/' });
    return loaded;
  } catch {
    return undefined;
  }
}

const ENTITIES: Record<string, string> = { '&lt;': '<', '&gt;': '>', '&amp;': '&' };

/** Of Pagefind's markup only its marks are taken as such. */
function excerptOf(markup: string): (Node | string)[] {
  return markup.split(/<\/?mark>/).map((part, index) => {
    const text = part.replace(/&(?:lt|gt|amp);/g, (entity) => ENTITIES[entity]);
    return index % 2 ? element('mark', {}, text) : text;
  });
}

function hitsByName(pages: PageEntry[], query: string, withPurposes: boolean): Hit[] {
  const wanted = query.toLowerCase().replace(/\s+/g, '-');
  const isFound = ({ name, purpose }: PageEntry): boolean =>
    name.toLowerCase().includes(wanted) || (withPurposes && purpose.toLowerCase().includes(query.toLowerCase()));
  return pages
    .filter(isFound)
    .sort((a, b) => a.name.length - b.name.length)
    .map((page) => ({ page, excerpt: [page.purpose] }));
}

/** In the manual being read, or else in all of them. */
async function find(query: string): Promise<Hit[]> {
  const { manual } = document.documentElement.dataset;
  pagefind ??= loadPagefind();
  const [everyPage, index] = await Promise.all([loadAsset('pages'), pagefind]);
  const pages = everyPage.filter(({ path }) => !manual || path.startsWith(`${manual}/`));
  const named = hitsByName(pages, query, !index).slice(0, index ? MOST_BY_NAME : MOST_HITS);
  const found = await index?.search(query, { filters: manual ? { manual } : {} });
  const records = await Promise.all(found?.results.slice(0, MOST_HITS).map((result) => result.data()) ?? []);
  const inText = records.flatMap(({ url, excerpt }) => {
    const page = pages.find(({ path }) => `/${path}` === url);
    return page && !named.some((hit) => hit.page === page) ? [{ page, excerpt: excerptOf(excerpt) }] : [];
  });
  return [...named, ...inText].slice(0, MOST_HITS);
}

function hitItem({ page, excerpt }: Hit): HTMLElement {
  const link = element(
    'a',
    { href: siteUrl(page.path) },
    element('b', {}, page.name),
    ' ',
    !document.documentElement.dataset.manual && element('small', {}, page.manual),
    element('span', {}, ...excerpt),
  );
  return element('li', {}, link);
}

function createDialog(): HTMLDialogElement {
  const input = element('input', { type: 'search', placeholder: 'Search the manual', ariaLabel: 'Search the manual' });
  const list = element('ul');
  const hint = 'Arrow keys choose, Enter opens, Escape closes.';
  const status = element('p', { className: 'hint', role: 'status' }, hint);
  const dialog = element('dialog', { className: 'search', ariaLabel: 'Search' }, input, list, status);
  let searching: Promise<void> | undefined;
  const search = async (): Promise<void> => {
    const query = input.value.trim();
    await new Promise((resume) => setTimeout(resume, TYPING_PAUSE_MS));
    if (query !== input.value.trim()) return;
    const hits = query ? await find(query).catch(() => undefined) : [];
    if (query !== input.value.trim()) return;
    list.replaceChildren(...(hits ?? []).map(hitItem));
    if (!hits) status.textContent = 'The search index did not load.';
    else if (query && hits.length === 0) status.textContent = `Nothing matches “${query}”.`;
    else status.textContent = query ? `${counted(hits.length, 'page')}. ${hint}` : hint;
  };
  input.oninput = () => {
    searching = search();
  };
  dialog.onclick = ({ target }) => target !== dialog || dialog.close();
  dialog.addEventListener('keydown', async (event) => {
    const stops = [input, ...all('a', list)];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step || event.key === 'Escape') event.preventDefault();
    if (step) stops.at((stops.indexOf(event.target as HTMLElement) + step) % stops.length)?.focus();
    else if (event.key === 'Escape') dialog.close();
    else if (event.key === 'Enter' && event.target === input) {
      await searching;
      list.querySelector('a')?.click();
    }
  });
  return document.body.appendChild(dialog);
}

export function setUpSearch(): void {
  let dialog: HTMLDialogElement | undefined;
  const open = (): void => {
    dialog ??= createDialog();
    if (!dialog.open) dialog.showModal();
    one<HTMLInputElement>('input', dialog).select();
  };
  one('#open-search').onclick = open;
  document.addEventListener('keydown', (event) => {
    const isTyping = (event.target as HTMLElement).closest('input, select, [contenteditable]');
    if ((event.key === '/' && !isTyping) || (event.key === 'k' && (event.ctrlKey || event.metaKey))) {
      event.preventDefault();
      open();
    }
  });
}
