import { extractSources } from '../../extract/index.ts';

export async function manualOf(files, options = {}) {
  const sources = Object.entries(files).map(([file, content]) => ({ file, bytes: Buffer.from(content) }));
  return extractSources(sources, options);
}

export async function pageOf(content, file = 'page.txt', options = {}) {
  return (await manualOf({ [file]: content }, options)).pages[0];
}

/** A roff page in the manuals' style. A string is a paragraph, and an array is the lines of a block. */
export function roff(...parts) {
  const body = parts.map((part) => (Array.isArray(part) ? `.RS 4\n.EX\n\n${part.join('\n')}\n\n.EE\n.RE` : part));
  return `.TH GOLF 2gg $VERSION $DATE Development Tools\n.SH NAME\nsample \\- (strings)\n.SH EXAMPLES\n${body.join('\n\n')}\n`;
}

export const resultsOf = (page) => page.examples.flatMap((example) => example.results);

/** All that makes a golden test, without what depends on the page's form: its file and its lines. */
export function essence({ blocks, examples }) {
  const unplaced = ({ file: _file, line: _line, ...rest }) => rest;
  return {
    blocks: blocks.map(unplaced),
    examples: examples.map((example) => ({ ...unplaced(example), results: example.results.map(unplaced) })),
  };
}
