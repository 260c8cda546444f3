import { posix } from 'node:path';
import type { Code, Root } from 'mdast';
import { commonest, dialectOf, type Edition, isDialect } from './dialect.ts';
import type { BlockIds, BlockNamer } from './ids.ts';
import type { Block, Dialect, Page, PageFormat } from './model.ts';
import { dedent, isBlank } from './readers/nodes.ts';
import { classify } from './rules/classify.ts';
import { findExamples } from './rules/examples.ts';
import { type Outline, outline, type Setting } from './rules/outline.ts';

/** A page that has been parsed, and not yet searched for examples. */
export interface ParsedPage {
  file: string;
  path: string;
  format: PageFormat;
  tree: Root;
  edition: Edition;
}

export function extractPage(parsed: ParsedPage, ids: BlockIds, forcedDialect?: Dialect): Page {
  const { file, path, format, tree, edition } = parsed;
  const shape = outline(tree);
  const { name, title, topic } = identify(shape, parsed);
  const fenced = commonest(shape.settings.map(({ node }) => fencedDialect(node)));
  const dialect = forcedDialect ?? fenced ?? dialectOf(edition);
  if (!fenced) forgetPlainFences(shape.settings);
  const nameBlock = ids.forPage(name);
  const passages = shape.settings.map((setting) => ({
    ...setting,
    block: makeBlock(setting, file, forcedDialect ?? fencedDialect(setting.node) ?? dialect, nameBlock),
  }));
  return {
    name,
    file,
    path,
    format,
    title,
    purpose: shape.openings.get('PURPOSE') ?? '',
    topic,
    dialect,
    version: edition.version,
    tree,
    blocks: passages.map(({ block }) => block),
    examples: findExamples(passages),
    warnings: (tree.data?.warnings ?? []).map((warning) => ({ file, ...warning })),
  };
}

/** A fence is "rimstone" or "syntax rimstone"; plain "syntax" is Golf's. */
export function fencedDialect({ lang, meta }: Code): Dialect | undefined {
  const name = (lang === 'syntax' ? (meta ?? 'golf') : lang)?.toLowerCase();
  return isDialect(name) ? name : undefined;
}

/** On a page that fences no code as Golf, "text" is only its author's habit, and says nothing of the block. */
function forgetPlainFences(settings: Setting[]): void {
  for (const { node } of settings)
    if (/^(?:text|txt|plain(?:text)?)$/.test(node.lang ?? '') && !node.meta) node.lang = undefined;
}

function makeBlock(setting: Setting, file: string, dialect: Dialect, nameBlock: BlockNamer): Block {
  const { node } = setting;
  const all = node.value.split('\n');
  const first = Math.max(
    all.findIndex((line) => !isBlank(line)),
    0,
  );
  const lines = all.slice(first, all.findLastIndex((line) => !isBlank(line)) + 1);
  const kind = classify(setting, dialect);
  const code = (kind === 'output' ? lines : dedent(lines)).join('\n');
  const id = nameBlock(code);
  const line = (node.data?.valueLine ?? node.position?.start.line ?? 1) + first;
  node.data = { ...node.data, blockId: id };
  return { id, file, line, kind, code, dialect, expected: [] };
}

/** From the NAME line, which reads "name - (topic)"; failing that, from the title, the syntax or the file's name. */
function identify(shape: Outline, { file, format }: ParsedPage): Pick<Page, 'name' | 'title' | 'topic'> {
  const nameLine = shape.openings.get('NAME')?.slice(0, 300) ?? '';
  const declared = /^([^\s,]+)(?:,[^()]*?)? [-–—−]/.exec(nameLine)?.[1];
  const title = shape.title?.replace(/\(\d\w*\)$/, '');
  const isTitleName = title !== undefined && (/^[\w.-]+$/.test(title) || format !== 'markdown' || file === '-');
  const syntax = shape.settings.find(({ section }) => section === 'SYNTAX')?.node.value;
  const statement = format === 'markdown' ? undefined : /^\s*([a-z]+(?:-[a-z\d]+)+)/.exec(syntax ?? '')?.[1];
  const spoken = title?.includes(' ') ? title.toLowerCase() : title;
  const name = slug(declared ?? (isTitleName ? spoken : undefined) ?? statement ?? stemOf(file)) || 'page';
  const topics = /\(([^()]*)\)$/.exec(nameLine)?.[1].trim() ?? '';
  // The roff manuals list a page's topics one to a line, with hyphens for spaces.
  const isList = format !== 'markdown' && !shape.settings.some(({ node }) => node.lang);
  return { name, title: shape.title ?? name, topic: isList ? topics.split(' ')[0] : topics };
}

/** "014_write-string-2gg.txt" is a saved copy of "write-string". */
const stemOf = (file: string): string =>
  posix
    .basename(file)
    .replace(/(?:\.\w+)?(?:\.gz)?$/i, '')
    .replace(/^\d+_(?=.)|[-.]2(?:gg|vv|rim)(?:[-.]en)?$/g, '');

const slug = (text: string): string =>
  text
    .slice(0, 100)
    .replace(/[^\p{L}\p{N}_.+-]+/gu, '-')
    .replace(/^[-.]+|-+$/g, '');
