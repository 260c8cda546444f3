import { posix } from 'node:path';
import type { Page, PageFormat } from '../model.ts';
import type { Outline } from './outline.ts';

/** From the NAME line, which reads "name - (topic)"; failing that, from the title, the syntax or the file's name. */
export function identify(shape: Outline, file: string, format: PageFormat): Pick<Page, 'name' | 'title' | 'topic'> {
  const nameLine = shape.openings.get('NAME')?.slice(0, 300) ?? '';
  const declared = /^([^\s,]+)(?:,[^()]*?)? [-–—−]/.exec(nameLine)?.[1];
  const title = shape.title?.replace(/\(\d\w*\)$/, '');
  const isTitleName = title !== undefined && (/^[\w.-]+$/.test(title) || format !== 'markdown' || file === '-');
  const syntax = shape.settings.find(({ section }) => section === 'SYNTAX')?.node.value;
  const statement = format === 'markdown' ? undefined : /^\s*([a-z]+(?:-[a-z\d]+)+)/.exec(syntax ?? '')?.[1];
  const spoken = title?.includes(' ') ? title.toLowerCase() : title;
  const name = slug(declared ?? (isTitleName ? spoken : undefined) ?? statement ?? stemOf(file)) || 'page';
  const topics = /\(([^()]*)\)$/.exec(nameLine)?.[1].trim() ?? '';
  // The roff manuals list a page's topics one to a line, with hyphens for spaces.
  const isList = format !== 'markdown' && !shape.settings.some(({ node }) => node.lang);
  return { name, title: shape.title ?? name, topic: isList ? topics.split(' ')[0] : topics };
}

/** "014_write-string-2gg.txt" is a saved copy of "write-string". */
const stemOf = (file: string): string =>
  posix
    .basename(file)
    .replace(/(?:\.\w+)?(?:\.gz)?$/i, '')
    .replace(/^\d+_(?=.)|[-.]2(?:gg|vv|rim)(?:[-.]en)?$/g, '');

function slug(text: string): string {
  const start = text.slice(0, 100);
  // Unicode's classes take milliseconds to compile, and most names have no need of them.
  const safe = /^[\w.+-]*$/.test(start) ? start : start.replace(/[^\p{L}\p{N}_.+-]+/gu, '-');
  return safe.replace(/^[-.]+|-+$/g, '');
}
