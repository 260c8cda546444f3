import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { originalId } from '../../extract/ids.ts';
import { extractManual } from '../../extract/index.ts';
import { lacksShared, SHARED } from '../support/environment.ts';
import { resultsOf } from './support.ts';

const read = (name) => readFileSync(join(SHARED, 'manuals/key', name), 'utf8');
const rowsOf = (name) =>
  read(name)
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split('\t'));

const manuals = new Map();
function manual(name) {
  if (!manuals.has(name)) manuals.set(name, extractManual([join(SHARED, 'manuals', name)]));
  return manuals.get(name);
}

/** The key gives the line after `.EX`, which is often blank. */
const blockAt = (page, line) => page.blocks.find((block) => block.line >= Number(line));

describe.skipIf(lacksShared())('against the answer key', () => {
  it("finds the kind of each of the Golf manual's blocks", async () => {
    const { pages } = await manual('golf-601.4.41');
    const key = rowsOf('golf-blocks.tsv');
    const pageNamed = (name) => pages.find(({ file }) => file === `${name}.2gg`);
    expect(pages.flatMap(({ blocks }) => blocks).length).toBe(key.length);
    expect(key.map(([name, line]) => [name, line, blockAt(pageNamed(name), line).kind])).toEqual(key);
  });

  it('finds its stated results, each on a block of the right example, and no others', async () => {
    const { pages } = await manual('golf-601.4.41');
    const key = JSON.parse(read('golf-results.json'));
    const missed = key.filter(({ page: name, blocks, form, channel, expected, variable, exact }) => {
      const page = pages.find(({ file }) => file === `${name}.2gg`);
      const ids = blocks.map((line) => blockAt(page, line).id);
      const wanted = JSON.stringify([form, channel, expected.trimEnd(), variable, exact]);
      return !resultsOf(page)
        .filter(({ block }) => ids.includes(block))
        .some(
          (each) =>
            JSON.stringify([each.form, each.channel, each.text.trimEnd(), each.variable, each.exact]) === wanted,
        );
    });
    expect(missed.map(({ page, line }) => `${page}:${line}`)).toEqual([]);
    expect(pages.flatMap(resultsOf).length).toBe(key.length);
  });

  it('finds the examples and results of the saved pages', async () => {
    const { pages } = await manual('saved-pages');
    for (const [file, product, , examples, results, lines = ''] of rowsOf('saved-pages.tsv')) {
      const page = pages.find((each) => each.file === file);
      const code = page.blocks.filter(({ kind }) => kind === 'program' || kind === 'fragment');
      const keyed = lines.split(',').filter(Boolean);
      const dialect = product.includes(' to 136') ? 'gliimly' : /^\w+/.exec(product)[0].toLowerCase();
      expect([file, code.length, resultsOf(page).length, page.dialect]).toEqual([file, +examples, +results, dialect]);
      expect(keyed.map((line) => blockAt(page, line))).toEqual(code);
    }
  });

  it('gives a saved copy of a page the ids of the page', async () => {
    const idsOf = (page) => page.blocks.map(({ id }) => originalId(id));
    const golf = await manual('golf-601.4.41');
    const copies = (await manual('saved-pages')).pages.filter(({ file }) => /^0(00|06|07|17|21|22)/.test(file));
    expect(copies).toHaveLength(6);
    expect(copies.map(idsOf)).toEqual(copies.map((copy) => idsOf(golf.pages.find(({ name }) => name === copy.name))));
  });

  it.each([
    ['gliimly', '136', 634],
    ['rimstone', '5.0.0', 831],
    ['vely', '18.4.0', 606],
  ])('accounts for every block of %s %s', async (name, version, blocks) => {
    const found = await manual(`${name}-${version}`);
    expect(found).toMatchObject({ name, version, dialect: name, warnings: [] });
    expect(found.pages.flatMap((page) => page.blocks).length).toBe(blocks);
  });
});
