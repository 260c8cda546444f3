import { groupBy } from '../../../extract/collections.ts';
import type { Block } from '../../../extract/model.ts';
import type { CodeFacts, HandlerFact, Language, VariableFact } from '../languages/language.ts';
import { quoted } from '../languages/literals.ts';
import { type Draft, linesOf, textsOf } from './draft.ts';
import { dropElisions } from './elisions.ts';

const SCALARS = ['string', 'number', 'bool', 'double'];

/** What a made-up string must look like for a clause to accept it, by "statement clause". */
const SAMPLES: [usedIn: RegExp, sample: string][] = [
  [/^run-(prepared-)?query =$/, 'select 1'],
  [/^call-web subject$/, 'http://example.com/'],
  [/^(json-doc|new-json) (subject|from)$/, '{"key":1}'],
  [/^xml-doc subject$/, '<key>1</key>'],
  [/^decode-(hex|base64) subject$/, '4142'],
  [/^string-(number|double) subject$/, '1'],
  [/ digest$/, 'sha256'],
  [/ cipher$/, 'aes-256-cbc'],
  [/ location$/, 'example.com:2300'],
  [/^((read|write|copy|rename|delete|stat|open|send|lock)-file|read-line) (subject|to)$/, 'sample'],
];

export interface FreeVariableSources {
  /** The page's other blocks, nearest first. */
  context: Block[];
  /** Values that the prose supposes, as source code. */
  given: Record<string, string>;
  /** Whether the example states a result, which an earlier block's values may be needed for. */
  statesResult: boolean;
}

/** Sets each variable that the code reads and never sets: by an earlier block of the page, or else to a sample value. */
export function defineFreeVariables(draft: Draft, facts: CodeFacts, sources: FreeVariableSources): void {
  const handlerOf = (variable: VariableFact): HandlerFact | undefined =>
    facts.handlers.findLast(({ file, line }) => file === variable.file && line <= variable.line);
  for (const [handler, variables] of groupBy(facts.free, handlerOf)) {
    if (!handler) continue;
    const prelude = preludeFor(variables, draft, facts, sources).flatMap((code) => linesOf(code));
    draft.insertAfter(handler, prelude);
  }
}

function preludeFor(variables: VariableFact[], draft: Draft, facts: CodeFacts, sources: FreeVariableSources): string[] {
  const prelude: string[] = [];
  const defined = new Set<string>();
  for (const variable of variables) {
    if (defined.has(variable.name)) continue;
    const given = Object.hasOwn(sources.given, variable.name) ? sources.given[variable.name] : undefined;
    const wantsPage = given === undefined && (sources.statesResult || !SCALARS.includes(variable.type));
    const borrowed = wantsPage ? borrow(variable, facts, defined, sources.context, draft.language) : undefined;
    const code = borrowed?.code ?? draft.language.declare(variable, given ?? sampleFor(variable, facts));
    if (code === undefined) continue;
    for (const name of borrowed?.names ?? [variable.name]) defined.add(name);
    draft.note(
      borrowed
        ? `Took \`${variable.name}\` from the block at line ${borrowed.line}.`
        : `Declared \`${variable.name}\`.`,
      code,
    );
    prelude.push(code);
  }
  return prelude;
}

function sampleFor({ name, type }: VariableFact, facts: CodeFacts): string | undefined {
  if (type !== 'string') return undefined;
  const uses = facts.statements.flatMap((statement) =>
    Object.entries(statement.clauses)
      .filter(([, values]) => values.some((value) => value.split(/\W+/).includes(name)))
      .map(([clause]) => `${statement.name} ${clause}`),
  );
  const sample = SAMPLES.find(([usedIn]) => uses.some((use) => usedIn.test(use)))?.[1];
  return sample && quoted(sample);
}

/** Statements that would show in the example's output, or keep it from starting. */
const INTRUSIVE = /^(@|!|p-|pf-|print-|exit-|report-error|return-handler|call-handler|delete-|purge-)/;

/** The nearest fragment that sets the variable and stands on its own. It is used up to its first intrusive statement. */
function borrow(
  variable: VariableFact,
  facts: CodeFacts,
  defined: Set<string>,
  context: Block[],
  language: Language,
): { code: string; names: string[]; line: number } | undefined {
  const { opening, closing } = language.handler('/earlier');
  for (const block of context) {
    if (block.kind !== 'fragment' || !block.code.split(/\W+/).includes(variable.name)) continue;
    const lines = linesOf(block.code);
    dropElisions(lines);
    const texts = textsOf(lines);
    const end = texts.findIndex((text) => INTRUSIVE.test(text.trim()));
    const kept = end < 0 ? texts : texts.slice(0, end);
    while (language.missingEnds(kept).length > 0) kept.pop();
    const all = [...opening, ...kept, ...closing];
    const earlier = language.analyse([{ name: language.fileOf('/earlier'), content: `${all.join('\n')}\n` }]);
    if (!earlier || earlier.free.length > 0 || earlier.needs.length > 0) continue;
    const visible = earlier.variables.filter(({ scopeEndLine }) => scopeEndLine > opening.length + kept.length);
    const clashes = ({ name, type }: VariableFact): boolean =>
      defined.has(name) ||
      facts.free.some((own) => own.name === name && own.type !== type) ||
      facts.variables.some((own) => own.name === name && own.type !== type);
    if (visible.some(({ name }) => name === variable.name) && !visible.some(clashes)) {
      return { code: kept.join('\n').trimEnd(), names: visible.map(({ name }) => name), line: block.line };
    }
  }
  return undefined;
}
