import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../src/runtime/user-error.ts';
import type { Example, Manual, Page, StatedResult } from './model.ts';

const EXTENSION = '.golden';
const SIGNATURE = '# Fairway golden tests, format 1.';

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
    const stem =
      page.file === '-'
        ? page.name
        : page.file
            .replace(/\.md$/, '')
            .replace(/^[./]+/, '')
            .replaceAll('/', '--');
    files.set(stem + EXTENSION, [header, ...tests.map(({ text }) => text)].join('\n'));
  }
  return files;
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

export interface GoldenChanges {
  /** Missing or different. */
  outdated: string[];
  /** Written from a page that is gone. */
  obsolete: string[];
}

const contentOf = (path: string): string | undefined =>
  existsSync(path) ? readFileSync(path, 'utf8').replaceAll('\r\n', '\n') : undefined;

/** How the folder differs from `files`. Only files that Fairway wrote can be obsolete. */
export function compareGolden(files: Map<string, string>, folder: string): GoldenChanges {
  const present = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(EXTENSION)) : [];
  return {
    outdated: [...files].filter(([name, text]) => contentOf(join(folder, name)) !== text).map(([name]) => name),
    obsolete: present.filter((name) => !files.has(name) && contentOf(join(folder, name))?.startsWith(SIGNATURE)),
  };
}

export function updateGolden(files: Map<string, string>, folder: string, changes: GoldenChanges): void {
  const foreign = changes.outdated.find((name) => contentOf(join(folder, name))?.startsWith(SIGNATURE) === false);
  if (foreign)
    throw new UserError(`${join(folder, foreign)}: Fairway did not write this file, and will not replace it`);
  mkdirSync(folder, { recursive: true });
  for (const name of changes.outdated) {
    const path = join(folder, name);
    writeFileSync(`${path}.new`, files.get(name) ?? '');
    renameSync(`${path}.new`, path);
  }
  for (const name of changes.obsolete) rmSync(join(folder, name));
}
