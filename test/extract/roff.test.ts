import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { extractManual } from '../../extract/index.ts';
import { readRoff } from '../../extract/readers/roff/index.ts';
import { textOf, walk } from '../../extract/tree.ts';
import { scratchFolder } from '../support/environment.ts';

const LEAVES = ['heading', 'paragraph', 'code', 'tableCell'];

const wordsOf = (tree) =>
  walk(tree)
    .flatMap((node) => (LEAVES.includes(node.type) ? textOf(node).trim() : []))
    .join(' / ');

describe('the roff reader', () => {
  it.each([
    ['a \\- b\\&. \\e \\(em \\[u00E9] \\[char35] \\(:u \\(*a', 'a - b. \\ — é # ü α'],
    ['\\s-1small\\s0 \\f(CWmono\\fP \\m[blue]ink\\m[]', 'small mono ink'],
    ['one \\" a comment\n.\\" another\ntwo\\\nthree', 'one \ntwothree'],
    ['.BR ls (1),\n.IP "a ""b""" 4\nitem', 'ls(1), / a "b" / item'],
    ['.B glued\\c\n.I word', 'gluedword'],
    ['.SH\nLATE NAME\n.TP\n.B \\-v\nverbose', 'LATE NAME / -v / verbose'],
    ['.nf\n  a\n.sp\n.B b\n.fi\nc', 'a\n\nb / c'],
    ['.ds X ex\n.as X tra\n\\*X \\*(lqq\\*(rq', 'extra “q”'],
    ['.de Hi\nHello \\\\$1, of \\\\n(.$\n..\n.Hi Ada x', 'Hello Ada, of 2'],
    ['.nr n 1 2\n\\n+n \\n+n\n.nr n +10\n\\nn', '3 5\n15'],
    ['.ie t \\{\\\nprinter\n.\\}\n.el \\{\\\nterminal\n.\\}', 'terminal'],
    [".if (2*3)>5 yes\n.if !'a'b' differ\n.if d Missing no", 'yes\ndiffer'],
    ['.ig\nhidden\n..\n.tr ~ \nshown~here', 'shown here'],
    ['.UR https://example.com\nsite\n.UE .', 'site\n<https://example.com>.'],
    ['.TS\ntab(:);\nl l.\na:T{\nlong\nT}\n_\nb:c\n.TE', 'a / long / b / c'],
  ])('reads %j', (source, words) => {
    const tree = readRoff(source);
    expect([wordsOf(tree), tree.data.warnings]).toEqual([words, []]);
  });

  it('makes no table that has no rows', () => {
    expect(readRoff('.TS\nl.\n.TE').children).toEqual([]);
  });

  it('keeps fonts, lists and lines', () => {
    expect(readRoff('.SH A\n\\fBb\\fP c\n.IP 3.\nd\n.IP 4.\n.EX\ne\n.EE').children).toMatchObject([
      { type: 'heading', depth: 2 },
      { children: [{ type: 'strong' }, { type: 'text', value: ' c' }], position: { start: { line: 2 } } },
      { type: 'list', start: 3, children: [{}, { children: [{ type: 'code', data: { valueLine: 7 } }] }] },
    ]);
  });

  it.each([
    ['.TH GOLF 2gg', '"\\\\e1" \\en \\\\\\', '"\\\\1" \\n \\\\'],
    ['.TH RIM 2rim', '"\\\\\\\\1" \\\\n \\\\\\\\', '"\\\\1" \\n \\\\'],
    ['.TH OTHER 1', '\\\\e \\e', '\\e \\'],
  ])('reads backslashes under %s as their author meant them', (header, line, code) => {
    expect(wordsOf(readRoff(`${header}\n.EX\n${line}\n.EE`))).toBe(code);
  });

  it.each([
    ['.Dd May 1, 2024\n.Sh NAME\n.Nm tool', 'mdoc'],
    ['.PS\nbox', '.PS'],
    ['\\[nonesuch]', 'nonesuch'],
    ['.while 1 again', '.while'],
  ])('names in a warning what it does not support in %j', (source, name) => {
    expect(readRoff(source).data.warnings).toEqual([{ line: 1, message: expect.stringContaining(name) }]);
  });
});

describe('.so', () => {
  const outside = scratchFolder();
  const section = join(outside, 'manual/man7');
  mkdirSync(section, { recursive: true });
  writeFileSync(join(outside, 'outside.7'), 'private words\n');
  writeFileSync(join(section, 'real.7.gz'), gzipSync('.TH REAL 7\nshared words\n'));
  symlinkSync(join(outside, 'outside.7'), join(section, 'link.7'));

  async function include(name) {
    writeFileSync(join(section, 'alias.7'), `.so ${name}\n`);
    return (await extractManual([join(section, 'alias.7')])).pages[0];
  }

  it('reads another page of the manual, gzipped as installed', async () => {
    expect(wordsOf((await include('man7/real.7')).tree)).toBe('shared words');
  });

  it.each(['../../outside.7', join(outside, 'outside.7'), 'man7/link.7'])('does not leave the manual', async (name) => {
    const { tree, warnings } = await include(name);
    expect([wordsOf(tree), warnings[0].message]).toEqual(['', expect.stringContaining('within the manual')]);
  });

  it('refuses a page that includes itself', async () => {
    await expect(include('alias.7')).rejects.toThrow(/alias\.7:1: .* nest more than 64 deep/);
  });
});
