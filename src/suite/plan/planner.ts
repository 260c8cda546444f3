import type { Block, Example } from '../../../extract/model.ts';
import { DIALECTS } from '../../runtime/dialects/dialect.ts';
import { type CodeFacts, type Language, quoted } from '../languages/language.ts';
import type { RunFile } from '../results.ts';
import type { Setup } from '../sidecars/format.ts';
import { schedule } from './actions.ts';
import { Draft, linesOf } from './draft.ts';
import { dropClosingProse, dropElisions, endBareQueries } from './elisions.ts';
import { defineFreeVariables } from './free-variables.ts';
import { ensureTopLevelSource, entryOf, renameMisnamedFiles, supplyCalledHandlers, WRAPPER_PATH } from './handlers.ts';
import { missingFiles } from './missing-files.ts';
import type { Plan } from './plan.ts';
import { addProbe } from './probes.ts';
import { DEFAULT_DATABASE, missingTables, type SetupQuery } from './tables.ts';

const SETUP_PATH = '/fairway-setup';
const READS_REQUEST = /^(get-(param|cookie|req|sys|upload|app)|input-param|request-body|delete-cookie)$/;
const VARIES = /\b(get-time|random-(string|crypto)|uniq-file|process-id|trace-run|get-sys|get-app)\b/;
const SAID_NOT_TO_BUILD = /\/\/.*\b(won't|will not|does not|doesn't) (work|compile|build)\b/i;
const BROWSER_LACKS = { database: 'a database', network: 'a network', programs: 'other programs' };

export interface PlanInput {
  example: Example;
  language: Language;
  /** The page's other blocks, nearest first. */
  context: Block[];
  setup: Setup;
  /** The indexes of the stated results that this plan is for. They suppose the same values. */
  results: number[];
  /** Whether to make up the files, tables and hosts that it seems to expect. */
  supplies: boolean;
}

/** Turns what a page shows into something that runs. */
export function planExample(input: PlanInput): Plan {
  const { example, language, setup } = input;
  const draft = new Draft(language, DIALECTS[example.dialect].extension);
  const isPartial = placeCode(draft, example, setup);
  if (input.supplies && !changesFolder(example)) renameMisnamedFiles(draft);
  const mendsBefore = draft.additions.length;
  const hasOwnCode = draft.sourceNames.length > 0;
  const writesOwnSource = example.steps.some(({ script }) =>
    new RegExp(`>\\s*\\S+\\${DIALECTS[example.dialect].extension}`).test(script),
  );
  const entry = writesOwnSource && !hasOwnCode ? WRAPPER_PATH : entryOf(draft, example.fragments.length > 0);
  complete(draft, input, entry, isPartial);
  const wasIncomplete = draft.additions.length > mendsBefore;

  const facts = draft.facts();
  const own = facts?.statements.filter((statement) => draft.lineAt(statement)?.origin) ?? [];
  const uses = [
    ...new Set(
      own.flatMap(({ name, clauses }) => [name, ...Object.keys(clauses).map((clause) => `${name} ${clause}`)]),
    ),
  ];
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
  const { databases, queries } = supplyDatabases(draft, facts, input);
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
    setupRequest: queries.length > 0 ? { path: SETUP_PATH, silentHeader: true } : undefined,
    environment: setup.environment ?? {},
    actions,
    observations,
    usesFixtures,
    additions: draft.additions,
    restsOnGuesses: wasIncomplete || Boolean(readsOutside) || omission !== undefined,
    isMeantNotToBuild: shownFiles.some(({ content }) => SAID_NOT_TO_BUILD.test(content)),
    varies: shownFiles.some(({ content }) => VARIES.test(content)),
    omission,
    needs: lacking ?? (actions.some(({ kind }) => kind === 'script') ? 'a shell' : undefined),
  };
}

/** Where reading a parameter that is not set stops the request, each one gets a value. */
function sampleQuery(draft: Draft, { example, supplies }: PlanInput): string {
  if (!supplies || !DIALECTS[example.dialect].strictParameters) return '';
  const read = draft
    .facts()
    ?.statements.flatMap(({ name, clauses }) => (name === 'get-param' ? clauses.subject : clauses['get-param']) ?? []);
  const query = [...new Set(read)].map((name) => `${name.trim()}=1`).join('&');
  if (query) draft.note('Gave each parameter that it reads a value.', query);
  return query && `?${query}`;
}

const changesFolder = ({ steps }: Example): boolean => steps.some(({ script }) => /\bcd\s/.test(script));

/** Writes the page's own code into the draft. Says whether it is only part of a program. */
function placeCode(draft: Draft, example: Example, setup: Setup): boolean {
  let isElided = false;
  for (const { name, content, block } of example.files) {
    // A C program of its own is a client, and no part of the application.
    if (name.endsWith('.c') && /\bmain\s*\(/.test(content)) continue;
    const lines = linesOf(content, block);
    if (name.endsWith(DIALECTS[example.dialect].extension)) {
      isElided = dropElisions(lines) || isElided;
      if (dropClosingProse(lines)) draft.note('Dropped a sentence that follows the handler inside its block.');
    }
    draft.append(name, lines);
  }
  if (example.fragments.length > 0) {
    const lines = example.fragments.flatMap(({ code, block }) => linesOf(code, block));
    isElided = dropElisions(lines) || isElided;
    if (endBareQueries(lines)) draft.note('Ended each query that has no loop.', 'end-query');
    const ends = draft.language.missingEnds(lines.map(({ text }) => text));
    draft.addHandler(WRAPPER_PATH, [...lines, ...linesOf(ends)]);
    draft.note(`Wrapped it in the handler ${WRAPPER_PATH}.`);
    if (ends.length > 0) draft.note('Ended the blocks that it leaves open.', ends.join('\n'));
  }
  if (isElided) draft.note('Dropped `...`.');
  for (const [name, content] of Object.entries(setup.sources ?? {})) {
    draft.append(name, linesOf(content));
    draft.note(`Added the source file ${name}.`, content, 'sidecar');
  }
  if (setup.commands) draft.note('Ran these commands first.', setup.commands, 'sidecar');
  if (setup.request) draft.note(`Asked for ${setup.request}.`, undefined, 'sidecar');
  for (const [name, value] of Object.entries(setup.environment ?? {})) draft.note(`Set ${name}.`, value, 'sidecar');
  return isElided || example.fragments.length > 0;
}

/** Adds the handlers and variables that the code uses and does not define. */
function complete(
  draft: Draft,
  { example, context, setup, results }: PlanInput,
  entry: string,
  isPartial: boolean,
): void {
  const handler = setup.before && draft.facts()?.handlers.find(({ path }) => path === entry);
  if (handler && setup.before) {
    draft.insert('after', { file: handler.file, line: handler.endLine }, linesOf(setup.before));
    draft.note('Ran this first.', setup.before, 'sidecar');
  }
  supplyCalledHandlers(draft, context);
  const facts = draft.facts();
  const given = example.results[results[0]]?.given ?? {};
  if (facts && isPartial) defineFreeVariables(draft, facts, { context, given, statesResult: results.length > 0 });
}

/** The language refuses a variable that is never read, and a fragment seldom reads all of its own. */
function markUnused(draft: Draft, facts: CodeFacts): void {
  const unused = facts.variables.filter(({ isUnused }) => isUnused);
  for (const { name, file, endLine } of unused)
    draft.insert('after', { file, line: endLine }, linesOf(draft.language.markUsed(name)));
  if (unused.length > 0)
    draft.note(`Marked ${[...new Set(unused.map(({ name }) => `\`${name}\``))].join(', ')} as used.`);
}

function supplyFiles(draft: Draft, facts: CodeFacts | undefined, { example, setup, supplies }: PlanInput): RunFile[] {
  const sources = draft.sourceNames;
  const shown = example.files
    .filter(({ name }) => !sources.includes(name))
    .map(({ name, content }) => ({ name, content }));
  const listed = Object.entries(setup.files ?? {}).map(([name, content]) => ({ name, content }));
  const guessed = facts && supplies ? missingFiles(facts, [...shown, ...listed]) : [];
  for (const file of [...listed, ...guessed]) {
    const source = listed.includes(file) ? 'sidecar' : 'rule';
    if (file.name.endsWith('/')) draft.note(`Made the folder ${file.name}.`, undefined, source);
    else draft.note(`Made the file ${file.name}.`, file.content, source);
  }
  return [...shown, ...listed, ...guessed];
}

function supplyDatabases(
  draft: Draft,
  facts: CodeFacts | undefined,
  { example, setup, supplies }: PlanInput,
): { databases: string[]; queries: SetupQuery[] } {
  if (!facts || (facts.databases.length === 0 && !facts.needs.includes('database')))
    return { databases: [], queries: [] };
  const scripts = example.steps.map(({ script }) => script).join('\n');
  const declared = [...scripts.matchAll(/\b(sqlite|postgres|mariadb):([\w-]+)/g)].map(([, vendor, name]) => ({
    vendor,
    name,
  }));
  const used = facts.databases.length > 0 ? facts.databases : [declared[0]?.name ?? DEFAULT_DATABASE];
  // Where the page sets up a database itself, it is left to do so, unless that needs a server.
  const isPagesOwn = (name: string): boolean =>
    declared.some((database) => database.name === name && (database.vendor === 'sqlite' || !supplies)) &&
    (draft.has(name) || new RegExp(`>\\s*${name}\\b`).test(scripts));
  const databases = used.filter((name) => !isPagesOwn(name));
  for (const name of databases) {
    draft.replace(name, linesOf(`${name}.sqlite`));
    draft.note(`Made \`@${name}\` an SQLite database.`);
  }
  if (databases.length > 0 && draft.rewrite(/(?<=\bvalues\b.*|=\s*)\bnow\(\)/gi, 'current_timestamp'))
    draft.note('Wrote `now()` as SQLite does: `current_timestamp`.');
  const listed = setup.sql?.map((sql) => ({ database: used[0], sql }));
  const queries = listed ?? (supplies ? missingTables(facts, used[0]) : []);
  if (queries.length > 0) {
    draft.addHandler(
      SETUP_PATH,
      linesOf(queries.map(({ database, sql }) => draft.language.query(database, quoted(sql)))),
    );
    draft.note('Made its tables.', queries.map(({ sql }) => `${sql};`).join('\n'), listed ? 'sidecar' : 'rule');
  }
  return { databases, queries };
}
