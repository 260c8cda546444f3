import type { Example, Manual, Page, StatedResult } from './model.ts';

export const EXTENSION = '.golden';
export const SIGNATURE = '# Fairway golden tests, format 1.';

/** One readable file for each page that has something to test, by name. */
export function goldenFiles(manual: Manual): Map<string, string> {
  const files = new Map<string, string>();
  for (const page of manual.pages) {
    const syntax = page.blocks.filter(({ kind }) => kind === 'syntax');
    const tests = [
      ...syntax.map(({ id, line, dialect, code }) => ({
        line,
        text: title('syntax', id, page, line, dialect) + quoted(code),
      })),
      ...page.examples.map((example) => ({ line: example.line, text: describeExample(example, page) })),
    ].sort((a, b) => a.line - b.line);
    if (tests.length === 0) continue;
    const header = `${SIGNATURE} Written by "fairway extract" from ${page.file}: edit that page, not this file.\n`;
    files.set(stemOf(page) + EXTENSION, [header, ...tests.map(({ text }) => text)].join('\n'));
  }
  return files;
}

function stemOf({ file, name }: Page): string {
  return file === '-' ? name : file.replace(/^[./]+|\.md$/g, '').replaceAll('/', '--');
}

const title = (what: string, id: string, page: Page, line: number, dialect: string): string =>
  `${what} ${id}  ${page.file}:${line}  ${dialect}\n`;

/** Each line behind a bar. White space at the end of a line is followed by `$`, so that it shows. */
const quoted = (text: string): string =>
  text
    .split('\n')
    .map((line) => `    |${line === '' ? '' : ` ${line}`}${/[\s$]$/.test(line) ? '$' : ''}\n`)
    .join('');

function describeExample(example: Example, page: Page): string {
  return [
    title('example', example.id, page, example.line, example.dialect),
    ...example.files.map(({ name, content }) => `  file ${name}\n${quoted(content.replace(/\n$/, ''))}`),
    ...example.fragments.map(({ code }) => `  fragment\n${quoted(code)}`),
    ...example.steps.map(({ script }, index) => `  step ${index + 1}\n${quoted(script)}`),
    ...example.results.map(describeResult),
  ].join('');
}

function describeResult(result: StatedResult): string {
  const pairs = (label: string, values: Record<string, string> = {}): string[] =>
    Object.entries(values).map(([name, value]) => `${label} ${name}=${value}`);
  const notes = [
    `${result.form} at line ${result.line}`,
    !result.exact && 'a pattern',
    result.notation !== 'text' && `a ${result.notation}`,
    result.step !== undefined && `after step ${result.step + 1}`,
    result.afterLine !== undefined && `after line ${result.afterLine} of the code`,
    result.request && `for ${result.request}`,
    ...pairs('parameter', result.parameters),
    ...pairs('header', result.headers),
    ...pairs('given', result.given),
  ];
  const subject = [result.channel, result.variable ?? result.file].filter(Boolean).join(' ');
  return `  expect ${subject}  (${notes.filter(Boolean).join(', ')})\n${quoted(result.text)}`;
}
