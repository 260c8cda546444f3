import type { Example } from '../../../extract/model.ts';
import { DIALECTS } from '../../runtime/dialects/dialect.ts';
import type { CodeFacts } from '../languages/language.ts';
import { literally } from '../literally.ts';
import type { RunFile } from '../results.ts';
import { A_SHELL } from '../results.ts';
import type { Setup } from '../sidecars/format.ts';
import { schedule } from './actions.ts';
import { Draft, linesOf } from './draft.ts';
import { defineFreeVariables } from './free-variables.ts';
import { ensureTopLevelSource, entryOf, renameMisnamedFiles, supplyCalledHandlers, WRAPPER_PATH } from './handlers.ts';
import { placeCode } from './page-code.ts';
import type { Plan, PlanInput } from './plan.ts';
import { addProbe } from './probes.ts';
import { sampleQuery, supplyDatabases, supplyFiles } from './supplies.ts';

const READS_REQUEST = /^(get-(param|cookie|req|sys|upload|app)|input-param|request-body|delete-cookie)$/;
const VARIES = /\b(get-time|random-(string|crypto)|uniq-file|process-id|trace-run|get-sys|get-app)\b/;
const SAID_NOT_TO_BUILD = /\/\/.*\b(won't|will not|does not|doesn't) (work|compile|build)\b/i;
const BROWSER_LACKS = { database: 'a database', network: 'a network', programs: 'other programs' };

/** Turns what a page shows into something that runs. */
export function planExample(input: PlanInput): Plan {
  const { example, language, setup } = input;
  const draft = new Draft(language, DIALECTS[example.dialect].extension);
  const isPartial = placeCode(draft, example, setup);
  if (input.supplies && !changesFolder(example)) renameMisnamedFiles(draft);
  const mendsBefore = draft.additions.length;
  const hasOwnCode = draft.sourceNames.length > 0;
  const entry =
    writesSource(example, draft.extension) && !hasOwnCode ? WRAPPER_PATH : entryOf(draft, example.fragments.length > 0);
  complete(draft, input, entry, isPartial);
  const wasIncomplete = draft.additions.length > mendsBefore;

  const facts = draft.facts();
  const uses = usesOf(draft);
  const handlers = facts?.handlers.map(({ path }) => path) ?? [];
  const { actions, observations, omission } = schedule(
    example,
    input.results,
    { entry: setup.request ?? entry + sampleQuery(draft, input), handlers },
    setup.commands,
  );
  for (const observation of observations.filter(({ result }) => result.channel === 'variable')) {
    if (facts) observation.obstacle ??= addProbe(draft, facts, observation);
  }
  if (facts && isPartial) markUnused(draft, facts);
  const homeFiles = supplyFiles(draft, facts, input);
  const { databases, setupRequest, omission: absentServer } = supplyDatabases(draft, facts, input);
  if (!changesFolder(example)) ensureTopLevelSource(draft);
  const usesFixtures = input.supplies && (facts?.needs.includes('network') ?? false);
  if (usesFixtures) draft.note('A fixture answered for each host and service that the example does not start.');
  if (omission) draft.note(`Left out a block of commands, since ${omission}.`);

  const shownFiles = draft.render(false);
  const lacking = Object.entries(BROWSER_LACKS).find(([need]) => facts?.needs.some((used) => used === need))?.[1];
  const readsOutside =
    facts?.needs.some((need) => need !== 'c') || facts?.statements.some(({ name }) => READS_REQUEST.test(name));
  return {
    dialect: example.dialect,
    files: draft.render(true),
    shownFiles,
    hasOwnCode,
    uses,
    homeFiles,
    databases,
    setupRequest,
    environment: setup.environment ?? {},
    actions,
    observations,
    usesFixtures,
    additions: draft.additions,
    restsOnGuesses: wasIncomplete || Boolean(readsOutside) || omission !== undefined,
    meantTo: purposeOf(shownFiles, setup),
    varies: shownFiles.some(({ content }) => VARIES.test(content)),
    omission: omission ?? absentServer,
    needs: lacking ?? (actions.some(({ kind }) => kind === 'script') ? A_SHELL : undefined),
  };
}

/** The statements of the page's own lines, and each "statement clause". */
function usesOf(draft: Draft): string[] {
  const own = draft.facts()?.statements.filter((statement) => draft.lineAt(statement)?.origin) ?? [];
  const uses = own.flatMap(({ name, clauses }) => [name, ...Object.keys(clauses).map((clause) => `${name} ${clause}`)]);
  return [...new Set(uses)];
}

function purposeOf(files: RunFile[], { refused, stops }: Setup): Plan['meantTo'] {
  if (refused || files.some(({ content }) => SAID_NOT_TO_BUILD.test(content))) return 'be refused';
  return stops ? 'stop' : undefined;
}

function writesSource({ steps }: Example, extension: string): boolean {
  const redirection = new RegExp(`>\\s*\\S+${literally(extension)}`);
  return steps.some(({ script }) => redirection.test(script));
}

const changesFolder = ({ steps }: Example): boolean => steps.some(({ script }) => /\bcd\s/.test(script));

/** Adds the handlers and variables that the code uses and does not define. */
function complete(
  draft: Draft,
  { example, context, setup, results }: PlanInput,
  entry: string,
  isPartial: boolean,
): void {
  const handler = setup.before && draft.facts()?.handlers.find(({ path }) => path === entry);
  if (handler && setup.before) {
    draft.insertAfter(handler, linesOf(setup.before));
    draft.note('Ran this first.', setup.before, 'sidecar');
  }
  for (const { path, file, endLine, lacks } of draft.facts()?.handlers ?? []) {
    if (!lacks) continue;
    draft.insertAfter({ file, endLine }, linesOf(lacks));
    draft.note(`Started ${path} with this.`, lacks);
  }
  supplyCalledHandlers(draft, context);
  const facts = draft.facts();
  const given = example.results[results[0]]?.given ?? {};
  if (facts && isPartial) defineFreeVariables(draft, facts, { context, given, statesResult: results.length > 0 });
}

/** The language refuses a variable that is never read, and a fragment seldom reads all of its own. */
function markUnused(draft: Draft, facts: CodeFacts): void {
  const unused = facts.variables.filter(({ isUnused }) => isUnused);
  for (const { name, file, endLine } of unused) {
    draft.insertAfter({ file, endLine }, linesOf(draft.language.markUsed(name)));
  }
  if (unused.length > 0) {
    draft.note(`Marked ${[...new Set(unused.map(({ name }) => `\`${name}\``))].join(', ')} as used.`);
  }
}
