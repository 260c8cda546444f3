import type { Root } from 'mdast';
import type { PageFormat } from '../model.ts';
import { type RoffOptions, readRoff } from './roff/index.ts';

type Reader = (text: string, options: RoffOptions) => Root | Promise<Root>;

/** All but roff load on first use: a library takes longer to load than a page takes to test. */
export const READERS: Record<PageFormat, Reader> = {
  roff: readRoff,
  markdown: async (text) => (await import('./markdown.ts')).readMarkdown(text),
  text: async (text) => (await import('./text/index.ts')).readSavedText(text),
  html: async (text) => (await import('./html.ts')).readHtml(text),
};
