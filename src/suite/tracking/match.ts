import { groupBy } from '../../../extract/collections.ts';
import { likeness, wordsOf } from './fingerprint.ts';
import type { Edit, RecordedRow } from './model.ts';

/** Results files know a row's line, and histories do not. */
export type MatchableRow = RecordedRow & { line?: number };

export interface Match {
  /** Indexes into the rows that were given. */
  before: number;
  after: number;
  edits: Edit[];
}

/** The rows of one code block. */
interface Block {
  id: string;
  page: string;
  digest: string;
  first: MatchableRow;
  rows: number[];
  partner?: Block;
}

/** Where an unmatched block lies among those that are matched. */
interface Position {
  /** The id, in the older run, of the matched block before it; "" at the top of the page. */
  anchor: string;
  linesBelowAnchor: number;
  /** The unmatched blocks of its kind in the same gap, itself included. */
  gap: Block[];
}

interface Candidate {
  old: Block;
  new: Block;
  score: number;
}

const ENOUGH_EVIDENCE = 0.45;
const ALIKE_ON_ANOTHER_PAGE = 0.6;
const NEARBY_LINES = 3;

/**
 * Pairs each row with its earlier self. An id holds a digest of the code, so an edit changes it. The surest evidence
 * is taken first: the id, the digest on another page, code and position on the same page, code on a renamed page.
 */
export function matchRows(before: readonly MatchableRow[], after: readonly MatchableRow[]): Match[] {
  const olds = blocksOf(before);
  const news = blocksOf(after);
  pairByKey(olds, news, (block) => block.id);
  pairByKey(olds, news, (block) => block.digest);
  pairOnSamePages(olds, news);
  pairAcrossPages(olds, news);
  pairOnSamePages(olds, news);
  return news.flatMap((block) => (block.partner ? matchVariants(block.partner, block, before, after) : []));
}

function blocksOf(rows: readonly MatchableRow[]): Block[] {
  return [...groupBy([...rows.keys()], (index) => rows[index].id)].map(([id, indexes]) => {
    const slash = id.lastIndexOf('/');
    const page = wordsOf(id.slice(0, slash + 1)).join('/');
    return { id, page, digest: id.slice(slash + 1), first: rows[indexes[0]], rows: indexes };
  });
}

const unmatched = (blocks: readonly Block[]): Block[] => blocks.filter((block) => !block.partner);
const isSyntax = (block: Block): boolean => block.first.check === 'syntax';

function pair(old: Block, block: Block): void {
  old.partner = block;
  block.partner = old;
}

/** Pairs blocks whose key is the only such on both sides. */
function pairByKey(olds: Block[], news: Block[], keyOf: (block: Block) => string): void {
  const earlier = groupBy(unmatched(olds), keyOf);
  for (const [key, group] of groupBy(unmatched(news), keyOf)) {
    const found = earlier.get(key);
    if (found?.length === 1 && group.length === 1) pair(found[0], group[0]);
  }
}

function pairBestFirst(candidates: Candidate[]): void {
  for (const candidate of candidates.sort((a, b) => b.score - a.score)) {
    if (!candidate.old.partner && !candidate.new.partner) pair(candidate.old, candidate.new);
  }
}

function candidatesAmong(
  olds: Block[],
  news: Block[],
  least: number,
  rate: (a: Block, b: Block) => number,
): Candidate[] {
  return olds.flatMap((old) =>
    news
      .filter((block) => isSyntax(block) === isSyntax(old))
      .map((block) => ({ old, new: block, score: rate(old, block) }))
      .filter(({ score }) => score >= least),
  );
}

function pairOnSamePages(olds: Block[], news: Block[]): void {
  const oldPages = groupBy(olds, (block) => block.page);
  const newPages = groupBy(news, (block) => block.page);
  for (const [page, blocks] of newPages) {
    // A new page whose matched blocks came from a page that is gone is that page, renamed.
    const formerName = blocks.find(({ partner }) => partner && !newPages.has(partner.page))?.partner?.page;
    const earlier = oldPages.get(page) ?? oldPages.get(formerName ?? page) ?? [];
    const positions = new Map([
      ...positionsOf(earlier, (old) => old.id),
      ...positionsOf(blocks, (block) => block.partner?.id ?? ''),
    ]);
    const rate = (old: Block, block: Block): number => evidenceFor(old, block, positions);
    pairBestFirst(candidatesAmong(unmatched(earlier), unmatched(blocks), ENOUGH_EVIDENCE, rate));
  }
}

function positionsOf(page: Block[], anchorOf: (matched: Block) => string): Map<Block, Position> {
  const positions = new Map<Block, Position>();
  let above = { anchor: '', line: 0, syntax: [] as Block[], code: [] as Block[] };
  for (const block of page) {
    const line = block.first.line ?? Number.NaN;
    if (block.partner) {
      above = { anchor: anchorOf(block), line, syntax: [], code: [] };
    } else {
      const gap = isSyntax(block) ? above.syntax : above.code;
      gap.push(block);
      positions.set(block, { anchor: above.anchor, linesBelowAnchor: line - above.line, gap });
    }
  }
  return positions;
}

function evidenceFor(old: Block, block: Block, positions: Map<Block, Position>): number {
  const [was, is] = [positions.get(old), positions.get(block)] as Position[];
  const inSameGap = was.anchor === is.anchor;
  const inSamePlace = inSameGap && was.gap.length === is.gap.length && was.gap.indexOf(old) === is.gap.indexOf(block);
  const onSameLine = inSameGap && Math.abs(was.linesBelowAnchor - is.linesBelowAnchor) <= NEARBY_LINES;
  const [a, b] = [old.first, block.first];
  const statesTheSame = a.stated !== '' && a.stated === b.stated;
  const statesNothing = a.stated === '' && b.stated === '';
  const weighted: [weight: number, holds: boolean][] =
    a.sketch && b.sketch
      ? [
          [likeness(a.sketch, b.sketch), true],
          [0.2, statesTheSame],
          [0.15, inSamePlace],
          [0.1, onSameLine],
        ]
      : [
          [0.5, statesTheSame],
          [0.3, inSamePlace],
          [0.45, onSameLine],
          [0.2, statesNothing],
          [0.05, a.check === b.check],
        ];
  return weighted.reduce((sum, [weight, holds]) => (holds ? sum + weight : sum), 0);
}

/** Only where a page came or went: elsewhere, like code on two pages is two examples. */
function pairAcrossPages(olds: Block[], news: Block[]): void {
  const oldPages = new Set(olds.map(({ page }) => page));
  const newPages = new Set(news.map(({ page }) => page));
  const rate = (old: Block, block: Block): number =>
    newPages.has(old.page) && oldPages.has(block.page) ? 0 : likeness(old.first.sketch, block.first.sketch);
  pairBestFirst(candidatesAmong(unmatched(olds), unmatched(news), ALIKE_ON_ANOTHER_PAGE, rate));
}

/** Variants are numbered by position, so those that state the same are paired first, and the rest in order. */
function matchVariants(
  old: Block,
  block: Block,
  before: readonly MatchableRow[],
  after: readonly MatchableRow[],
): Match[] {
  const edits: Edit[] = [];
  if (old.digest !== block.digest) edits.push('code');
  if (old.id.slice(0, -old.digest.length) !== block.id.slice(0, -block.digest.length)) edits.push('page');
  const left = [...old.rows];
  const take = (at: number): number | undefined => (at < 0 ? undefined : left.splice(at, 1)[0]);
  const same = block.rows.map((index) => take(left.findIndex((other) => before[other].stated === after[index].stated)));
  return block.rows.flatMap((index, at): Match[] => {
    const earlier = same[at] ?? take(0);
    if (earlier === undefined) return [];
    return [{ before: earlier, after: index, edits: same[at] === undefined ? [...edits, 'result'] : edits }];
  });
}
