import type { Block, Example, Manual, Page } from '../../extract/model.ts';
import { holdsStatements } from '../../extract/model.ts';

export interface Selection {
  /** Only what has this text in its id or its page's file name. */
  filter?: string;
  /** Only part `index` of `count`, from 1. */
  shard?: { index: number; count: number };
}

export interface PageTests {
  page: Page;
  syntax: Block[];
  examples: Example[];
}

/** What there is to test, by page. Shards take the tests in turn, so that they are even and never overlap. */
export function select({ pages }: Manual, { filter = '', shard = { index: 1, count: 1 } }: Selection): PageTests[] {
  let turn = 0;
  const isTaken = (page: Page, ids: string[]): boolean =>
    [page.file, ...ids].some((text) => text.includes(filter)) && turn++ % shard.count === shard.index - 1;
  return pages.map((page) => {
    const code = new Set(page.blocks.filter(holdsStatements).map(({ id }) => id));
    const hasRows = ({ results, blocks }: Example): boolean => results.length > 0 || blocks.some((id) => code.has(id));
    return {
      page,
      syntax: page.blocks.filter(({ kind, id }) => kind === 'syntax' && isTaken(page, [id])),
      examples: page.examples.filter((example) => hasRows(example) && isTaken(page, example.blocks)),
    };
  });
}

export function hasTests(manual: Manual, filter?: string): boolean {
  return select(manual, { filter }).some(({ syntax, examples }) => syntax.length + examples.length > 0);
}
