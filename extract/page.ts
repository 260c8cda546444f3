import type { Code, Root } from 'mdast';
import type { DialectName } from '../src/runtime/dialects/dialect.ts';
import { commonest } from './collections.ts';
import type { BlockIds, BlockNamer } from './ids.ts';
import type { Block, Page, PageFormat } from './model.ts';
import { dedent, isBlank } from './readers/nodes.ts';
import { dialectOf, isDialect, type Release } from './release.ts';
import { classify } from './rules/classify.ts';
import { findExamples } from './rules/examples.ts';
import { identify } from './rules/identify.ts';
import { outline, type Setting } from './rules/outline.ts';

/** A page that has been parsed, and not yet searched for examples. */
export interface ParsedPage {
  file: string;
  path: string;
  format: PageFormat;
  tree: Root;
  release: Release;
}

export function extractPage(parsed: ParsedPage, ids: BlockIds, forcedDialect?: DialectName): Page {
  const { file, path, format, tree, release } = parsed;
  const shape = outline(tree);
  const { name, title, topic } = identify(shape, file, format);
  const fenced = commonest(shape.settings.map(({ node }) => fencedDialect(node)));
  const dialect = forcedDialect ?? fenced ?? dialectOf(release);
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
    version: release.version,
    tree,
    blocks: passages.map(({ block }) => block),
    examples: findExamples(passages),
    warnings: (tree.data?.warnings ?? []).map((warning) => ({ file, ...warning })),
  };
}

/** A fence is "rimstone" or "syntax rimstone"; plain "syntax" is Golf's. */
function fencedDialect({ lang, meta }: Code): DialectName | undefined {
  const name = (lang === 'syntax' ? (meta ?? 'golf') : lang)?.toLowerCase();
  return isDialect(name) ? name : undefined;
}

/** On a page that fences no code as Golf, "text" is only its author's habit, and says nothing of the block. */
function forgetPlainFences(settings: Setting[]): void {
  for (const { node } of settings) {
    if (/^(?:text|txt|plain(?:text)?)$/.test(node.lang ?? '') && !node.meta) node.lang = undefined;
  }
}

function makeBlock(setting: Setting, file: string, dialect: DialectName, nameBlock: BlockNamer): Block {
  const { node } = setting;
  const all = node.value.split('\n');
  const isWritten = (line: string): boolean => !isBlank(line);
  const first = Math.max(all.findIndex(isWritten), 0);
  const lines = all.slice(first, all.findLastIndex(isWritten) + 1);
  const kind = classify(setting, dialect);
  const code = (kind === 'output' ? lines : dedent(lines)).join('\n');
  const id = nameBlock(code);
  const line = (node.data?.valueLine ?? node.position?.start.line ?? 1) + first;
  node.data = { ...node.data, blockId: id };
  return { id, file, line, kind, code, dialect, expected: [] };
}
