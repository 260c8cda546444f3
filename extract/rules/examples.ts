import { DIALECTS } from '../../src/runtime/dialects/dialect.ts';
import type { Example, ExampleFile, ShellStep, StatedResult } from '../model.ts';
import { fileNameOf, groupPassages, isCode, writesProgram } from './group.ts';
import type { Passage } from './outline.ts';
import { statedResults } from './results.ts';
import { definitionsIn, firstHandlerPath, referencesIn } from './source.ts';
import { readTranscript } from './transcript.ts';

/** How many blocks on either side an example may draw on. */
const REACH = 40;

/** Finds a page's examples, and writes each stated result into the `expected` of its block. */
export function findExamples(passages: Passage[]): Example[] {
  const sources = passages.filter((passage) => isCode(passage) || passage.block.kind === 'c');
  const places = new Map(sources.map((passage, index) => [passage, index]));
  const leads = new Set(passages.map((passage) => passage.lead));
  return groupPassages(passages).flatMap((group) => {
    const results = statedResults(group, leads);
    const main = group.find(isCode) ?? group[0];
    if (!isCode(main) && results.length === 0 && !group.some(writesProgram)) return [];
    const place = places.get(main) ?? sources.length;
    const context = [
      ...sources.slice(Math.max(place - REACH, 0), place).reverse(),
      ...sources.slice(place, place + REACH).filter(({ block }) => block.kind === 'program'),
    ].filter((passage) => !group.includes(passage));
    recordResults(group, results);
    for (const passage of group) if (!isCode(passage)) passage.block.dialect = main.block.dialect;
    const { id, file, line, dialect } = main.block;
    return {
      id,
      file,
      line,
      dialect,
      blocks: group.map(({ block }) => block.id),
      files: filesOf([...borrowedC(group, context), ...group]),
      fragments: group
        .filter((passage) => passage.block.kind === 'fragment' && !fileNameOf(passage))
        .map(({ block }) => ({ block: block.id, code: block.code })),
      steps: group.flatMap(stepsOf),
      context: context.map(({ block }) => block.id),
      results,
    };
  });
}

function recordResults(group: Passage[], results: StatedResult[]): void {
  const blocks = new Map(group.map(({ block }) => [block.id, block]));
  results.forEach((result, index) => {
    const { form, text, variable } = result;
    if (results.length > 1) result.variant = index + 1;
    blocks.get(result.block)?.expected.push(variable === undefined ? { form, text } : { form, text, variable });
  });
}

function stepsOf({ block }: Passage): ShellStep[] {
  return block.kind === 'shell' ? readTranscript(block.code).map(({ script }) => ({ block: block.id, script })) : [];
}

/** The C files shown with an earlier example, where this one calls into them and has none of its own. */
function borrowedC(group: Passage[], context: Passage[]): Passage[] {
  const files = context.filter((passage) => passage.block.kind === 'c' && fileNameOf(passage));
  if (files.length === 0 || group.some(({ block }) => block.kind === 'c')) return [];
  const calls = referencesIn(group.map(({ block }) => block.code).join('\n'));
  const isCalled = files.some(({ block }) => definitionsIn(block.code).some((name) => calls.has(name)));
  return isCalled ? files.reverse() : [];
}

/** A later file of the same name replaces an earlier one. */
function filesOf(group: Passage[]): ExampleFile[] {
  const files = new Map<string, ExampleFile>();
  for (const passage of group) {
    const { id, kind, code } = passage.block;
    const given = fileNameOf(passage);
    const name = given ?? (kind === 'program' ? nameForProgram(passage) : undefined);
    if (name === undefined) continue;
    const text = kind === 'other' ? passage.node.value : code;
    files.set(name, { name, isNamedByPage: given !== undefined, block: id, content: text === '' ? '' : `${text}\n` });
  }
  return [...files.values()];
}

/** A source file must be named for the start of its handlers' paths. */
function nameForProgram({ block: { code, dialect } }: Passage): string {
  const { extension } = DIALECTS[dialect];
  const defined = definitionsIn(code);
  const handlers = defined.filter((name) => name.startsWith('/'));
  if (dialect === 'vely') return velyStem(handlers[0] ?? firstHandlerPath(code), defined[0]) + extension;
  const paths = handlers.map((path) => path.split('/').filter(Boolean));
  const [first = ['main']] = paths;
  const differs = first.findIndex((segment, index) => paths.some((other) => other[index] !== segment));
  return (differs > 0 ? first.slice(0, differs) : first).join('/') + extension;
}

/** Vely names a file for its handler's C function. A file with no handler starts with an underscore. */
function velyStem(handlerPath: string | undefined, firstFunction = 'main'): string {
  if (handlerPath === undefined) return `_${firstFunction.replace(/^_/, '')}`;
  return handlerPath.slice(1).replaceAll('/', '__').replaceAll('-', '_');
}
