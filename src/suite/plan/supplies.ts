import { DIALECTS } from '../../runtime/dialects/dialect.ts';
import type { CodeFacts } from '../languages/language.ts';
import { quoted } from '../languages/literals.ts';
import type { RunFile, RunRequest } from '../results.ts';
import { type Draft, linesOf } from './draft.ts';
import { missingFiles } from './missing-files.ts';
import type { Plan, PlanInput } from './plan.ts';
import { missingTables } from './tables.ts';

const DEFAULT_DATABASE = 'db';
const SETUP_PATH = '/fairway-setup';

/** Where reading a parameter that is not set stops the request, each one gets a value. */
export function sampleQuery(draft: Draft, { example, supplies }: PlanInput): string {
  if (!supplies || !DIALECTS[example.dialect].strictParameters) return '';
  const read = draft
    .facts()
    ?.statements.flatMap(({ name, clauses }) => (name === 'get-param' ? clauses.subject : clauses['get-param']) ?? []);
  const query = [...new Set(read)].map((name) => `${name.trim()}=1`).join('&');
  if (query) draft.note('Gave each parameter that it reads a value.', query);
  return query && `?${query}`;
}

/** The files for the application's home: the page's own data, the sidecar's, and those that the code expects. */
export function supplyFiles(
  draft: Draft,
  facts: CodeFacts | undefined,
  { example, setup, supplies }: PlanInput,
): RunFile[] {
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

/** Declares an SQLite database for each that the code uses, and adds a handler that makes its tables. */
export function supplyDatabases(
  draft: Draft,
  facts: CodeFacts | undefined,
  input: PlanInput,
): Pick<Plan, 'databases' | 'setupRequest' | 'omission'> {
  const { example, supplies } = input;
  if (!facts || (facts.databases.length === 0 && !facts.needs.includes('database'))) return { databases: [] };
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
  if (databases.length > 0 && draft.rewrite(/(?<=\bvalues\b.*|=\s*)\bnow\(\)/gi, 'current_timestamp')) {
    draft.note('Wrote `now()` as SQLite does: `current_timestamp`.');
  }
  const setupRequest = supplyTables(draft, facts, used[0], input);
  const server = declared.find(({ name, vendor }) => vendor !== 'sqlite' && databases.includes(name));
  const omission =
    server && supplies ? `it needs a ${server.vendor} server, for which SQLite could not stand in` : undefined;
  return { databases, omission, setupRequest };
}

/** Adds a handler that makes the tables, if any are wanted, and gives the request that runs it. */
function supplyTables(
  draft: Draft,
  facts: CodeFacts,
  database: string,
  { setup, supplies }: PlanInput,
): RunRequest | undefined {
  const listed = setup.sql?.map((sql) => ({ database, sql }));
  const queries = listed ?? (supplies ? missingTables(facts, database) : []);
  if (queries.length === 0) return undefined;
  const statements = queries.map((query) => draft.language.query(query.database, quoted(query.sql)));
  draft.addHandler(SETUP_PATH, linesOf(statements));
  draft.note('Made its tables.', queries.map(({ sql }) => `${sql};`).join('\n'), listed ? 'sidecar' : 'rule');
  return { path: SETUP_PATH, silentHeader: true };
}
