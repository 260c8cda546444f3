import type { Block } from '../../../extract/model.ts';
import type { CodeFacts } from '../languages/language.ts';
import { type Draft, linesOf } from './draft.ts';
import { dropElisions } from './elisions.ts';

/** The handler that holds an example's fragments. */
export const WRAPPER_PATH = '/example';

const HANDLER_OPENING = String.raw`^\s*(?:begin-handler|%%|request-handler)\s+`;

const isPlainPath = (path: string): boolean => /^(\/[A-Za-z][\w-]*)+$/.test(path);

/** Adds each handler that the code calls and does not define: from elsewhere on the page, or else an empty one. */
export function supplyCalledHandlers(draft: Draft, context: Block[]): void {
  const tried = new Set<string>();
  for (let path = nextMissing(draft.facts(), tried); path; path = nextMissing(draft.facts(), tried)) {
    tried.add(path);
    const opening = new RegExp(`${HANDLER_OPENING}${path}(\\s|$)`, 'm');
    const block = context.find(({ kind, code }) => kind === 'program' && opening.test(code));
    if (block) {
      const lines = linesOf(block.code);
      dropElisions(lines);
      draft.append(draft.language.fileOf(path), lines);
      draft.note(`Took the handler ${path} from the block at line ${block.line}.`, block.code);
    } else {
      draft.addHandler(path, []);
      draft.note(`Added an empty handler ${path}.`);
    }
  }
}

function nextMissing(facts: CodeFacts | undefined, tried: Set<string>): string | undefined {
  const isDefined = (path: string): boolean => facts?.handlers.some((handler) => handler.path === path) ?? false;
  return facts?.calledHandlers.find((path) => isPlainPath(path) && !tried.has(path) && !isDefined(path));
}

/** The handler to ask for where the page names none. One is added if the example has no public handler. */
export function entryOf(draft: Draft, hasFragments: boolean): string {
  if (hasFragments) return WRAPPER_PATH;
  const facts = draft.facts();
  if (!facts) return firstHandlerIn(draft) ?? WRAPPER_PATH;
  const entry = facts.handlers.find(({ isPublic }) => isPublic);
  if (entry) return entry.path;
  const [first] = facts.handlers;
  const path = first?.path === WRAPPER_PATH ? `${WRAPPER_PATH}-caller` : WRAPPER_PATH;
  draft.addHandler(path, first ? linesOf(draft.language.call(first.path)) : []);
  draft.note(
    first ? `Added a public handler ${path} that calls ${first.path}.` : `Added an empty handler ${path} to ask for.`,
  );
  return path;
}

/** By its text alone, for code that does not parse. */
function firstHandlerIn(draft: Draft): string | undefined {
  const sources = draft.render(false).map(({ content }) => content);
  return new RegExp(`${HANDLER_OPENING}(/\\S+)`, 'm').exec(sources.join(''))?.[1];
}

/** A handler must lie in a file that is named after its path. */
export function renameMisnamedFiles(draft: Draft): void {
  const stem = (path: string): string => `${path.replace(/^\/|\.\w+$/g, '').replaceAll('_', '-')}/`;
  const handlers = draft.facts()?.handlers ?? [];
  for (const { file, path } of handlers) {
    if (stem(path).startsWith(stem(file)) || handlers.filter((other) => other.file === file).length > 1) continue;
    const name = draft.language.fileOf(path);
    if (name === file) continue;
    draft.move(file, name);
    draft.note(`Saved ${file} as ${name}, the name that its handler must have.`);
  }
}

/** The originals find no source at all unless some of it is in the top folder. */
export function ensureTopLevelSource(draft: Draft): void {
  const names = draft.sourceNames;
  if (names.length > 0 && names.every((name) => name.includes('/'))) draft.addHandler('/unused', []);
}
