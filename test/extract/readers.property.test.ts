import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { writeRoff } from '../../extract/write-roff.ts';
import { UserError } from '../../src/runtime/user-error.ts';
import { propertyRuns } from '../support/property.ts';
import { essence, manualOf, pageOf } from './support.ts';

const ROFF =
  String.raw`.SH .SS .TP .IP .PP .RS .RE .EX .EE .nf .fi .TS .TE T{ T} .B .BR .de .am .ds .nr .if .ie .el .ig .so
  .tr .als .rn .. .x .Dd \{ \} \\ \c \" \*x \*( \*[ \nx \n+ \$1 \w' \f \fB \( \[ \h' \s \e ( ) ' " ! 1 +1 x n`.split(
    /\s+/,
  );
const MARKDOWN = [
  '```',
  '```golf',
  '```output',
  '~~',
  '## ',
  '> ',
  '1. ',
  '*',
  '**',
  '`',
  '[a]',
  '(b)',
  '![',
  '|-|',
  '===',
];
const HTML = [
  '<pre>',
  '</pre>',
  '<p>',
  '<h2>',
  '</h2>',
  '<br>',
  '<code>',
  '<ul>',
  '<li>',
  '<table>',
  '<td>',
  '&lt;',
  '<!--',
];
const TEXT = [
  ...[
    'NAME',
    'EXAMPLES',
    'Purpose: ',
    'See also',
    'Copied!',
    'The output is',
    'as in URL',
    'https://a/b?c=d',
    '• ',
    '- ',
  ],
  ...[
    'set-number n = 1',
    '%% /a public',
    '%%',
    '((',
    '))',
    '@Hi',
    '$ gg -r',
    'gg -q',
    'echo "',
    '// n is 1',
    '<a> [ b ]',
  ],
  ...[
    'Here "n" will be 1',
    'In "a.golf"',
    'end-if',
    'void f()',
    ':',
    '.',
    '"',
    '\\',
    '|',
    '       ',
    '           ',
    '1',
  ],
];

const pagesOf = (pieces, start) =>
  fc
    .array(
      fc.oneof(fc.constantFrom(...pieces), fc.constantFrom('\n', '\n', ' ', '\n\n'), fc.string({ maxLength: 3 })),
      {
        size: 'large',
      },
    )
    .map((parts) => start + parts.join(''));

/** A page is either refused with a message, or gives blocks and examples that keep the model's promises. */
async function expectSound(content) {
  const page = await pageOf(content).catch((error) => {
    expect(error).toBeInstanceOf(UserError);
  });
  if (!page) return;
  const ids = page.blocks.map(({ id }) => id);
  const inExamples = page.examples.flatMap(({ blocks }) => blocks);
  const code = page.blocks.filter(({ kind }) => kind === 'program' || kind === 'fragment');
  expect(new Set(ids).size).toBe(ids.length);
  expect(new Set(inExamples).size).toBe(inExamples.length);
  expect(inExamples).toEqual(expect.arrayContaining(code.map(({ id }) => id)));
  expect(page.blocks.flatMap(({ expected }) => expected).length).toBe(
    page.examples.flatMap(({ results }) => results).length,
  );
}

describe('any input is read soundly', () => {
  it.each([
    ['roff', pagesOf([...ROFF, ...TEXT], '.TH A 2gg\n')],
    ['Markdown', pagesOf([...MARKDOWN, ...TEXT], '## a\n')],
    ['HTML', pagesOf([...HTML, ...TEXT], '<html>')],
    ['saved text', pagesOf(TEXT, 'Title\n')],
    ['rendered text', pagesOf(TEXT, '').map((text) => `NAME\n       a\n${text.replace(/^/gm, '       ')}`)],
    ['bytes', fc.uint8Array()],
  ])('%s', (_form, pages) => fc.assert(fc.asyncProperty(pages, expectSound), propertyRuns(150)));
});

it('any fenced text survives being written as roff and read back', () => {
  const lines = fc.array(fc.oneof(fc.constantFrom(...ROFF), fc.string({ unit: 'grapheme' })), { minLength: 1 });
  const property = fc.asyncProperty(lines, lines, async (code, output) => {
    const text = `# a\n\n~~~~~~~~golf\n${code.join('\n')}\n~~~~~~~~\n\n~~~~~~~~output\n${output.join('\n')}\n~~~~~~~~\n`;
    const manual = await manualOf({ 'a.md': text });
    const readBack = await pageOf(writeRoff(manual.pages[0], manual, '2025-01-31'));
    expect(essence(readBack)).toEqual(essence(manual.pages[0]));
  });
  return fc.assert(property, propertyRuns(100));
});

/** At this size a reader that took quadratic time would run out of time. */
describe('a long run of one thing is read, or refused, to its end', () => {
  const RUNS = [
    ' ',
    '\n',
    '\\',
    '"',
    '\\*[',
    "\\w'",
    '.if 1 ',
    '.RS\n',
    '(',
    'A. ',
    'a:',
    'a-b ',
    '[',
    '*a ',
    'a\n=\n',
  ];
  const frames = {
    roff: (run) => `.TH A 2gg\n${run}x\n.EX\ngg -q\n${run}x\n.EE\n`,
    markdown: (run) => `## a\n> ${run}x\n\n\`\`\`\ngg -q\n${run}x\n\`\`\`\n`,
    text: (run) => `Title\n${run}x\nset-number a = 1\n${run}x`,
  };

  it.each(Object.keys(frames).flatMap((form) => RUNS.map((unit) => [form, unit])))('%s of %j', (form, unit) =>
    expectSound(frames[form](unit.repeat(unit.includes('\n') ? 15_000 : 100_000 / unit.length))),
  );
});
