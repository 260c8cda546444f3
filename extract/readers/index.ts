import type { Root } from 'mdast';
import { unified } from 'unified';
import type { PageFormat } from '../model.ts';
import { type RoffOptions, roffParse } from './roff/index.ts';

type Reader = (text: string, options: RoffOptions) => Promise<Root>;

/** All but roff load on first use: remark and rehype take longer to load than a page takes to test. */
export const READERS: Record<PageFormat, Reader> = {
  roff: async (text, options) => unified().use(roffParse, options).parse(text) as Root,
  markdown: async (text) => (await import('./markdown.ts')).readMarkdown(text),
  text: async (text) =>
    unified()
      .use((await import('./text/index.ts')).savedTextParse)
      .parse(text) as Root,
  html: async (text) => (await import('./html.ts')).readHtml(text),
};
