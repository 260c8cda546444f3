import { compareText, groupBy } from '../extract/collections.ts';
import type { Manual, Page } from '../extract/model.ts';
import { DIALECTS } from '../src/runtime/dialects/dialect.ts';
import type { Named, Result, Results } from '../src/suite/results.ts';
import { anchorOf } from './anchors.ts';
import { capitalised, Slugs, slugOf } from './words.ts';

/** What the site needs of any run, even one that was stored as bare verdicts. */
export type VerdictRow = Pick<Result, 'id' | 'variant' | 'check' | 'verdict'>;

export interface Run {
  implementation: Named;
  results: readonly VerdictRow[];
}

export interface TestedManual {
  manual: Manual;
  results: Results;
  /** The same manual on other implementations. */
  otherRuns: readonly Run[];
}

/** One manual as the site shows it, in a folder of its own. */
export interface Edition extends TestedManual {
  slug: string;
  title: string;
  /** Fairway's run first. */
  columns: Column[];
  topics: Topic[];
  /** In reading order: topic by topic. */
  pages: SitePage[];
  /** The first page of each name, and each page by its file. */
  pagesByName: Map<string, SitePage>;
  pagesByFile: Map<string, SitePage>;
  pagesByBlock: Map<string, SitePage>;
}

/** A run, with its rows by block. */
export interface Column {
  slug: string;
  title: string;
  rows: VerdictRow[];
  rowsByBlock: Map<string, VerdictRow[]>;
}

export interface Topic {
  slug: string;
  title: string;
  pages: SitePage[];
}

export interface SitePage {
  page: Page;
  /** From the edition's folder. */
  href: string;
  /** Its name, or its file where several pages have that name. */
  label: string;
  topic: Topic;
  /** Its place in the edition and in its topic. */
  index: number;
  indexInTopic: number;
  rows: Result[];
}

export const OWN_MANUAL = 'fairway';
const EDITION_PAGES = ['index', 'results', 'errata', 'coverage'];
const SITE_FOLDERS = ['assets', 'pagefind'];

/** Where a newcomer starts comes first. Other topics follow by name. */
const FIRST_TOPICS = ['tutorial', 'quick start', 'general', 'language'];
const NO_TOPIC = 'other pages';
const ACRONYMS = /\b(?:api|c|fifo|json|lifo|url|utf8?|xml)\b/g;

export function titleOf({ name, version }: Named): string {
  const product = Object.values(DIALECTS).find((dialect) => dialect.name === name)?.title ?? capitalised(name);
  return version === 'unknown' ? product : `${product} ${version}`;
}

export function compareTopics(a: Pick<Topic, 'title'>, b: Pick<Topic, 'title'>): number {
  const [first, second] = [a.title.toLowerCase(), b.title.toLowerCase()];
  const rank = (name: string): number => {
    if (name === NO_TOPIC) return FIRST_TOPICS.length + 1;
    return FIRST_TOPICS.includes(name) ? FIRST_TOPICS.indexOf(name) : FIRST_TOPICS.length;
  };
  return rank(first) - rank(second) || compareText(first, second);
}

function topicsOf({ manual, results }: TestedManual): Topic[] {
  const topicSlugs = new Slugs();
  const pageSlugs = new Slugs(EDITION_PAGES);
  const namesakes = groupBy(manual.pages, ({ name }) => name);
  const rowsByFile = groupBy(results.results, ({ file }) => file);
  const byTopic = groupBy(manual.pages, ({ topic }) => topic.toLowerCase().replaceAll('-', ' ').trim() || NO_TOPIC);
  const topics = Array.from(byTopic, ([name, pages]) => {
    const written = pages[0].topic.replaceAll('-', ' ').trim() || name;
    const title = capitalised(written.replace(ACRONYMS, (acronym) => acronym.toUpperCase()));
    const topic: Topic = { slug: topicSlugs.claim(name), title, pages: [] };
    // A page named for its topic introduces it.
    const order = (page: Page): string => (slugOf(page.name) === topic.slug ? '' : page.name.toLowerCase());
    topic.pages = pages
      .toSorted((a, b) => compareText(order(a), order(b)))
      .map((page, indexInTopic) => ({
        page,
        href: `${pageSlugs.claim(page.name)}.html`,
        label: namesakes.get(page.name)?.length === 1 ? page.name : page.file,
        topic,
        index: 0,
        indexInTopic,
        rows: rowsByFile.get(page.file) ?? [],
      }));
    return topic;
  });
  return topics.sort(compareTopics);
}

function editionOf(tested: TestedManual, slugs: Slugs): Edition {
  const { manual, results, otherRuns } = tested;
  const topics = topicsOf(tested);
  const pages = topics.flatMap((topic) => topic.pages);
  for (const [index, page] of pages.entries()) page.index = index;
  const pagesByBlock = new Map(pages.flatMap((entry) => entry.page.blocks.map(({ id }) => [id, entry])));
  const columnSlugs = new Slugs();
  const columns = [results, ...otherRuns].map(({ implementation, results: all }: Run): Column => {
    const rows = all.filter(({ id }) => pagesByBlock.has(id));
    const slug = columnSlugs.claim(implementation.name);
    return { slug, title: titleOf(implementation), rows, rowsByBlock: groupBy(rows, ({ id }) => id) };
  });
  const isOwn = manual.name === OWN_MANUAL;
  return {
    ...tested,
    // Our own manual's links must outlive a release.
    slug: slugs.claim(isOwn ? 'manual' : titleOf(manual)),
    title: isOwn ? 'Fairway manual' : `${titleOf(manual)} manual`,
    columns: columns.filter(({ rows }, index) => index === 0 || rows.length > 0),
    topics,
    pages,
    pagesByName: new Map(pages.toReversed().map((entry) => [entry.page.name, entry])),
    pagesByFile: new Map(pages.map((entry) => [entry.page.file, entry])),
    pagesByBlock,
  };
}

export function editionsOf(manuals: readonly TestedManual[]): Edition[] {
  const slugs = new Slugs(SITE_FOLDERS);
  return manuals.map((tested) => editionOf(tested, slugs));
}

export const isTested = ({ pages }: Topic): boolean => pages.some(({ rows }) => rows.length > 0);

/** From the edition's folder. */
export function hrefOfBlock(edition: Edition, blockId: string): string | undefined {
  const entry = edition.pagesByBlock.get(blockId);
  return entry && `${entry.href}#${anchorOf(blockId)}`;
}
