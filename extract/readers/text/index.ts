import type { Root } from 'mdast';
import { readRoff } from '../roff/index.ts';
import { numberLines, takeBanner, withoutGutter } from './lines.ts';
import { isRenderedManPage, readRendered } from './rendered.ts';
import { readWebText } from './web.ts';

/** Reads a page that was saved as text: from a source browser, from `man`, or from the web. */
export function readSavedText(document: string): Root {
  const source = withoutGutter(document.replaceAll('\u00a0', ' ').split('\n'));
  const { header, lines } = takeBanner(numberLines(source));
  const tree = readListing(source) ?? (isRenderedManPage(lines) ? readRendered(lines, header) : readWebText(lines));
  return { ...tree, data: { ...tree.data, header: `${tree.data?.header ?? ''}\n${header}` } };
}

/** Roff as a source browser lists it. What surrounds it is blanked, so that lines keep their numbers. */
function readListing(source: string[]): Root | undefined {
  const start = source.findIndex((line) => line.startsWith('.TH '));
  if (start < 0) return undefined;
  const end = source.findLastIndex((line) => !/^\|?\s*$/.test(line));
  return readRoff(source.map((line, index) => (index < start || index > end ? '' : line)).join('\n'));
}
