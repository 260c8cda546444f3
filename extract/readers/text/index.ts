import type { Root } from 'mdast';
import type { Processor } from 'unified';
import { setParser } from '../nodes.ts';
import { parseRoff } from '../roff/index.ts';
import { numberLines, takeBanner, withoutGutter } from './lines.ts';
import { isRenderedManPage, readRendered } from './rendered.ts';
import { readWebText } from './web.ts';

/** A unified plugin that parses pages saved as text to mdast. */
export function savedTextParse(this: Processor): void {
  setParser(this, parseSavedText);
}

function parseSavedText(document: string): Root {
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
  return parseRoff(source.map((line, index) => (index < start || index > end ? '' : line)).join('\n'));
}
