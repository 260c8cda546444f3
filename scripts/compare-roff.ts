/**
 * Compares the words that our roff reader finds in man pages with those that `mandoc -Tutf8` prints.
 *
 *     npx tsx scripts/compare-roff.ts [--verbose] [FOLDER...]      (default: /usr/share/man/man*)
 */
import { spawnSync } from 'node:child_process';
import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Nodes } from 'mdast';
import { decodePage } from '../extract/input/decode.ts';
import { findPages, includeFor, type PageFile } from '../extract/input/files.ts';
import { readRoff } from '../extract/readers/roff/index.ts';
import { textOf } from '../extract/tree.ts';

const SYSTEM_MANUAL = '/usr/share/man';
const REQUIRED_SHARE = 0.99;

type Outcome = 'agrees' | 'differs' | 'crashed' | 'mdoc';

/** A word is a run of letters and digits. Those of a table are sorted, as its cells wrap side by side on a terminal. */
const wordsOf = (text: string): string[] => text.normalize().match(/[\p{L}\p{N}]+/gu) ?? [];

function allText(node: Nodes): string {
  if (node.type === 'list' && node.ordered) {
    return node.children.map((item, index) => `${(node.start ?? 1) + index} ${allText(item)}`).join('\n');
  }
  const isContainer = ['root', 'list', 'listItem', 'table', 'tableRow'].includes(node.type);
  return isContainer && 'children' in node ? node.children.map(allText).join('\n') : textOf(node);
}

/** Without its header and footer lines, and so wide that it breaks no word. */
function mandocText(page: PageFile): string {
  const options = { cwd: join(page.folder, '..'), maxBuffer: 1 << 28 };
  const { stdout, error } = spawnSync('mandoc', ['-Tutf8', '-Owidth=1000', resolve(page.path)], options);
  if (error) throw new Error(`mandoc did not run (${error.message}): install the package of that name`);
  const printed = stdout.toString().replace(/[^\n][\b]/gu, '');
  return printed.trimEnd().split('\n').slice(1, -1).join('\n');
}

function compare(page: PageFile): { outcome: Outcome; detail?: string } {
  const tree = readRoff(decodePage(readFileSync(page.path))?.text ?? '', { include: includeFor(page) });
  if (tree.data?.warnings?.some(({ message }) => message.includes('mdoc'))) return { outcome: 'mdoc' };
  const hasTable = JSON.stringify(tree).includes('"tableRow"');
  const [ours, theirs] = [allText(tree), mandocText(page)].map((text) =>
    hasTable ? wordsOf(text).sort() : wordsOf(text),
  );
  const at = Array.from({ length: Math.max(ours.length, theirs.length) }).findIndex((_, i) => ours[i] !== theirs[i]);
  if (at < 0) return { outcome: 'agrees' };
  const around = (words: string[]): string => words.slice(Math.max(at - 3, 0), at + 4).join(' ');
  return { outcome: 'differs', detail: `ours "${around(ours)}", mandoc's "${around(theirs)}"` };
}

function attempt(page: PageFile): ReturnType<typeof compare> {
  try {
    return compare(page);
  } catch (error) {
    return { outcome: 'crashed', detail: String(error) };
  }
}

const args = process.argv.slice(2);
const given = args.filter((arg) => arg !== '--verbose');
const sections = (): string[] =>
  readdirSync(SYSTEM_MANUAL).flatMap((name) => (/^man\d$/.test(name) ? join(SYSTEM_MANUAL, name) : []));
const pages = (given.length > 0 ? given : sections()).flatMap(findPages).filter(({ path }) => lstatSync(path).isFile());
const counts: Record<Outcome, number> = { agrees: 0, differs: 0, crashed: 0, mdoc: 0 };
for (const page of pages) {
  const { outcome, detail } = attempt(page);
  counts[outcome]++;
  if (detail && (outcome === 'crashed' || args.includes('--verbose'))) console.log(`${page.path}: ${detail}`);
}
const share = counts.agrees / (pages.length - counts.mdoc);
console.log(counts, `${(share * 100).toFixed(2)}% of the man(7) pages agree on every word`);
process.exitCode = counts.crashed === 0 && share >= REQUIRED_SHARE ? 0 : 1;
