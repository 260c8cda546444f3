import type { Nodes } from 'mdast';
import { importPackage } from '../src/runtime/host/node/load-package.ts';
import { UserError } from '../src/runtime/user-error.ts';
import { bodyOf } from './body.ts';
import type { PageEntry } from './browser/search.ts';
import type { Edition, SitePage } from './edition.ts';
import type { SiteFiles } from './output/folder.ts';

/** The site has its own search box, so Pagefind's are left out. */
const UNUSED_FILE = /-ui\.|-highlight\./;
const INLINE_PARENTS = new Set(['paragraph', 'heading', 'strong', 'emphasis', 'link', 'tableCell']);

function wordsOf(node: Nodes): string {
  if ('children' in node) return node.children.map(wordsOf).join(INLINE_PARENTS.has(node.type) ? '' : ' ');
  return 'value' in node ? node.value : ' ';
}

/** Without SEE ALSO, which would make every page of a topic a hit for each of the others. */
function searchableText(entry: SitePage): string {
  const parts = bodyOf(entry.page).map((node) => ({ isHeading: node.type === 'heading', words: wordsOf(node) }));
  const end = parts.findIndex(({ isHeading, words }) => isHeading && /^see also$/i.test(words));
  const prose = parts.slice(0, end < 0 ? undefined : end).filter(({ isHeading }) => !isHeading);
  // Pagefind takes a record for HTML when it makes excerpts.
  const text = [entry.page.purpose, ...prose.map(({ words }) => words)].join(' ');
  return text.replace(/\s+/g, ' ').replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

export function pageEntries(editions: readonly Edition[]): PageEntry[] {
  return editions.flatMap(({ slug, title, pages }) =>
    pages.map(({ href, label, page }) => ({
      path: `${slug}/${href}`,
      name: label,
      purpose: page.purpose,
      manual: title,
    })),
  );
}

/** When its process ends early, as on Ctrl-C, Pagefind prints a stack trace besides failing. Gives what undoes this. */
function withoutPagefindStack(): () => void {
  const { error } = console;
  console.error = (...parts) => parts[0] === 'Service stopped' || error(...parts);
  return () => {
    console.error = error;
  };
}

/** Pagefind's index of the pages. It works in a process of its own, so it can run while the tests do. */
export async function searchIndex(editions: readonly Edition[]): Promise<SiteFiles> {
  const pagefind = await importPackage<typeof import('pagefind')>('pagefind', 'search');
  const restoreConsole = withoutPagefindStack();
  try {
    const { index, errors } = await pagefind.createIndex({ forceLanguage: 'en' });
    if (!index) throw new UserError(`Pagefind did not start: ${errors.join('; ')}`);
    const records = editions.flatMap(({ slug, pages }) =>
      pages.map((entry) => ({
        url: `/${slug}/${entry.href}`,
        content: searchableText(entry),
        language: 'en',
        meta: { title: entry.page.name },
        filters: { manual: [slug] },
      })),
    );
    await Promise.all(records.map((record) => index.addCustomRecord(record)));
    const { files } = await index.getFiles();
    return new Map(
      files.filter(({ path }) => !UNUSED_FILE.test(path)).map(({ path, content }) => [`pagefind/${path}`, content]),
    );
  } finally {
    await pagefind.close().finally(restoreConsole);
  }
}
