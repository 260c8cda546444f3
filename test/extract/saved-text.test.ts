import { describe, expect, it } from 'vitest';
import { pageOf, resultsOf } from './support.ts';

const saved = (...lines) => pageOf(lines.join('\n'));
const blocksOf = (page) => page.blocks.map(({ kind, line, code }) => [kind, line, code]);

describe('a page saved as text', () => {
  it('ends a block at its button', async () => {
    const page = await saved(
      'add-number <a> to <b>',
      'Copied!',
      'add-number or its short form',
      'Here is how it is used:',
      'add-number 1 to n',
      'Copied!',
      'The result is',
      'That is all.',
      'Copied!',
      'Numbers',
      'add-number',
      'set-number',
    );
    expect(page.name).toBe('add-number');
    expect(blocksOf(page)).toEqual([
      ['syntax', 1, 'add-number <a> to <b>'],
      ['fragment', 5, 'add-number 1 to n'],
      ['output', 8, 'That is all.'],
    ]);
  });

  it('takes its product and version from the banner', async () => {
    const page = await saved('Vely logo', '12.1.0 released on May 1, 2022', '', 'Try this:', 'p-out "a"');
    expect([page.dialect, page.version]).toEqual(['vely', '12.1.0']);
  });

  it('keeps a quoted command whole', async () => {
    const page = await saved(
      'Make a file:',
      'echo "This is the text.',
      'It has two lines." > a.txt',
      '',
      'That is all.',
    );
    expect(blocksOf(page)).toEqual([['shell', 2, 'echo "This is the text.\nIt has two lines." > a.txt']]);
  });

  it('parts code from the prose that it was glued to, and puts the pieces in order', async () => {
    const page = await saved(
      'This is the first:set-number n = 1',
      'print-out n',
      'The output is Here is the second one:One',
      'print-out 2',
      'And that is the third.print-out 3',
    );
    expect(page.blocks.map(({ code }) => code)).toEqual([
      'set-number n = 1\nprint-out n',
      'One',
      'print-out 2',
      'print-out 3',
    ]);
    expect(resultsOf(page)).toMatchObject([{ text: 'One', block: page.blocks[0].id }]);
  });

  it('parts lines that were run together, and says so', async () => {
    const page = await saved('Try this:', 'write-string s', '', '@Hi end-write-string print-out s');
    expect(page.blocks[0].code).toBe('write-string s\n\n@Hi\nend-write-string\nprint-out s');
    expect(page.warnings).toMatchObject([{ line: 4, message: expect.stringContaining('saved as one') }]);
  });

  it('reports a block that was lost, and invents none', async () => {
    const page = await saved('Try this:', 'print-out 1', '', 'The output is:', '', '', 'That is all there is to it.');
    expect([page.blocks.length, resultsOf(page)]).toEqual([1, []]);
    expect(page.warnings).toMatchObject([{ line: 4, message: expect.stringContaining('lost') }]);
  });
});
