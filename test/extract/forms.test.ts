import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { walk } from '../../extract/tree.ts';
import { essence, manualOf, pageOf } from './support.ts';

const fixture = (name) => readFileSync(join(import.meta.dirname, 'fixtures', `shout-string.${name}`), 'utf8');
const source = fixture('2gg');
const reference = await pageOf(source, 'shout-string.2gg');
const ids = (page) => page.blocks.map(({ id }) => id);

describe('a roff page', () => {
  it('gives its name, purpose, topic and version', () => {
    expect(reference).toMatchObject({
      name: 'shout-string',
      purpose: 'Say a string loudly.',
      topic: 'strings',
      dialect: 'golf',
      version: '601.4.41',
    });
  });

  it('gives each block with its kind, its line and what it is said to produce', () => {
    expect(reference.blocks.map(({ kind, line, expected }) => [kind, line, expected])).toEqual([
      ['syntax', 12, []],
      ['fragment', 27, [{ form: 'prose', text: 'CAFÉ', variable: 'loud' }]],
      ['program', 38, []],
      ['shell', 54, [{ form: 'block', text: 'FORE!!' }]],
      ['output', 65, []],
    ]);
  });

  it('marks each code node with the id of its block', () => {
    const nodes = walk(reference.tree).filter(({ type }) => type === 'code');
    expect(nodes.map(({ data }) => data.blockId)).toEqual(ids(reference));
  });
});

describe('the same page gives the same golden tests', () => {
  const utf16 = Buffer.from(source, 'utf16le');
  const rendered = fixture('man.txt');
  const overstruck = (word) => word.replace(/./g, '$&\b$&');
  const numbered = source.split('\n').map((line, index) => `${String(index + 1).padStart(4)}\t${line}`);

  it.each([
    ['gzipped', 'shout-string.2gg.gz', gzipSync(source)],
    ['with CRLF', 'shout-string.2gg', source.replaceAll('\n', '\r\n')],
    ['with CR', 'shout-string.2gg', source.replaceAll('\n', '\r')],
    ['with a byte-order mark', 'shout-string.2gg', `\ufeff${source}`],
    ['in UTF-16', 'shout-string.2gg', Buffer.concat([Buffer.from([0xff, 0xfe]), utf16])],
    ['in big-endian UTF-16 with no mark', 'shout-string.2gg', Buffer.from(utf16).swap16()],
    ['in Windows-1252', 'shout-string.2gg', Buffer.from(source, 'latin1')],
    ['with an upper-case name', 'SHOUT-STRING.2GG', source],
    ['with the wrong extension', 'notes.md', source],
    ['with a number on each line', 'listing.txt', numbered.join('\n')],
    ['below a column of line numbers', 'listing.txt', `File: shout-string.2gg\n1\n2\n3\n${source}|\n`],
    ['as Markdown', 'shout-string.md', fixture('md')],
    ['as Markdown with the wrong extension', 'shout-string.txt', fixture('md')],
    ['as HTML', 'saved.htm', fixture('html')],
    ['as the text of a web page', 'saved.txt', fixture('web.txt')],
    ['as man prints it', '-', rendered],
    ['with overstrikes', '-', rendered.replace(/^[A-Z]+$|shout-string/gm, overstruck).replace('Say', '_\bS_\ba_\by')],
    ['with colours', '-', rendered.replace(/^[A-Z]+$|shout-string/gm, '\x1b[1m$&\x1b[0m')],
  ])('%s', async (_form, file, content) => {
    expect(essence(await pageOf(content, file))).toEqual(essence(reference));
  });

  it('says when it had to guess the encoding', async () => {
    const { warnings } = await pageOf(Buffer.from(source, 'latin1'), 'a.2gg');
    expect(warnings).toEqual([{ file: 'a.2gg', line: 22, message: expect.stringContaining('Windows-1252') }]);
  });

  it('believes the encoding that an HTML page declares', async () => {
    const page = await pageOf(Buffer.from('<html><meta charset="koi8-r"><pre>@\xc4\xc1</pre>', 'latin1'));
    expect([page.blocks[0].code, page.warnings]).toEqual(['@да', []]);
  });

  it('reads the characters that Windows-1252 adds to Latin-1', async () => {
    const page = await pageOf(Buffer.from('```golf\n@\x80 \x93a\x94\n```\n', 'latin1'));
    expect(page.blocks[0].code).toBe('@€ “a”');
  });
});

describe('an id', () => {
  it('does not depend on prose, position or indentation', async () => {
    const moved = source.replace('Say a string', 'Other words.\n\nMore of them').replace(/^ {4}(?=\S)/gm, '\t\t');
    expect(ids(await pageOf(moved))).toEqual(ids(reference));
  });

  it('changes with the code', async () => {
    const [syntax, fragment] = ids(await pageOf(source.replace('café', 'tea')));
    expect([syntax === ids(reference)[0], fragment === ids(reference)[1]]).toEqual([true, false]);
  });

  it('is the same in every release, as sidecars and histories are keyed by it', async () => {
    expect(ids(await pageOf('```golf\n@Hi\n```\n', 'greet.md'))).toEqual(['greet/52ccba87']);
  });

  it('is told apart from the same code on the page, and in a copy of the page', async () => {
    const page = '# greet\n\n```golf\n@Hi\n```\n\n```golf\n  @Hi\n```\n';
    const { pages } = await manualOf({ 'a.md': page, 'b.md': page });
    const [id] = ids(pages[0]);
    expect(pages.flatMap(ids)).toEqual([id, `${id}-2`, `${id}~2`, `${id}-2~2`]);
  });
});

describe('the dialect', () => {
  const titled = (header, code = '@Hi') => `.TH ${header}\n.SH EXAMPLES\n.EX\n${code}\n.EE\n`;

  it.each([
    ['vely', 'a.txt', titled('VELY 2vv 18.4.0')],
    ['gliimly', 'a.txt', titled('GLIIM 2gg $VERSION')],
    ['rimstone', 'a.txt', titled('RIM 2rim $VERSION')],
    ['rimstone', 'a.2rim', titled('SAMPLE 2')],
    ['vely', 'a.txt', titled('SAMPLE 2', 'copy-string "a" to define b')],
    ['rimstone', 'a.txt', titled('SAMPLE 2', 'print-out RIM_OKAY')],
    ['gliimly', 'a.txt', titled('GOLF 2gg 184 2025-01-31')],
    ['golf', 'a.txt', titled('GOLF 2gg 465 2025-01-31')],
    ['golf', 'a.txt', titled('GOLF 2gg 3.4.0')],
    ['golf', 'a.txt', titled('GOLF 2gg 261', 'new-tree t')],
    ['gliimly', 'a.txt', titled('GOLF 2gg $VERSION', 'new-index t')],
  ])('is %s for %s holding %j', async (dialect, file, content) => {
    expect((await pageOf(content, file)).blocks[0].dialect).toBe(dialect);
  });

  it('is that of the fence, and commands take that of their program', async () => {
    const fences = ['syntax\na-b', 'syntax rimstone\na-b <c>', 'golf\n@a', 'vely\n%% /a\n%%', 'sh\nvv -q'];
    const page = await pageOf(fences.map((fence) => `\`\`\`${fence}\n\`\`\`\n`).join('\n'));
    expect(page.blocks.map(({ dialect }) => dialect)).toEqual(['golf', 'rimstone', 'golf', 'vely', 'vely']);
  });

  it('can be overridden', async () => {
    expect((await pageOf(source, 'a.2gg', { dialect: 'rimstone' })).examples[0].dialect).toBe('rimstone');
  });
});
