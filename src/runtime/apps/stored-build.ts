import { existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { executablePath } from '../host/node/installation.ts';
import { replaceFile } from '../host/node/replace-file.ts';
import { shellQuote } from '../host/node/shell-quote.ts';
import type { BuildOptions, CompiledProgram, SourceFile } from '../program.ts';
import { type ApplicationSettings, completeSettings } from '../settings.ts';
import { UserError } from '../user-error.ts';
import type { ApplicationFolders } from './folders.ts';
import { startEnvironmentScript } from './start-environment.ts';

const BUILD_FORMAT = 1;

/** The settings that are chosen when an application is built. */
export type BuildSettings = Pick<ApplicationSettings, 'name'> &
  Partial<Pick<ApplicationSettings, 'path' | 'uploadLimit' | 'clientTimeout' | 'traces'>>;

/** All that a build starts from. */
export interface Recipe {
  sources: SourceFile[];
  options: BuildOptions;
  settings: BuildSettings;
}

/** What `Application.load` takes, but for the host. */
export interface BuiltApplication {
  program: CompiledProgram;
  settings: ApplicationSettings;
}

/** A recipe as JSON. */
export interface StoredRecipe extends Omit<Recipe, 'sources'> {
  sources: { path: string; latin1: string }[];
}

interface StoredBuild extends StoredRecipe {
  format: number;
  /** The build of Fairway that compiled `program`. No other can run it. */
  fairway: string;
  program: CompiledProgram;
}

/** The one file that a build replaces. */
export function buildFile(folders: ApplicationFolders): string {
  return join(folders.build, 'build.json');
}

/** The application as a command-line or CGI program. */
export function programFile(folders: ApplicationFolders, name: string): string {
  return join(folders.build, name);
}

/** Shell code that runs this Fairway's internal-request. */
export function internalRequestCommand(args: string[]): string {
  return [process.execPath, executablePath(), 'internal-request', ...args].map(shellQuote).join(' ');
}

export function launcherScript(args: string[], mayConnect = false): string {
  return `#!/bin/sh\n${startEnvironmentScript(mayConnect)}exec ${internalRequestCommand(args)} "$@"\n`;
}

function fairwayBuildId(): string {
  const executable = statSync(executablePath(), { throwIfNoEntry: false });
  return `${executable?.size}-${executable?.ctimeMs}`;
}

export async function compileRecipe(folders: ApplicationFolders, recipe: Recipe): Promise<BuiltApplication> {
  const { compile } = await import('../compile.ts');
  const program = await compile(recipe.sources, recipe.options);
  return { program, settings: completeSettings({ ...recipe.settings, folders }) };
}

function store(folders: ApplicationFolders, { sources, options, settings }: Recipe, program: CompiledProgram): void {
  const stored: StoredBuild = {
    format: BUILD_FORMAT,
    fairway: fairwayBuildId(),
    sources: sources.map(({ path, content }) => ({ path, latin1: Buffer.from(content).toString('latin1') })),
    options: { ...options, dialect: program.dialect },
    settings,
    program,
  };
  const mayConnect = program.needs.includes('network') || program.databases.some(({ vendor }) => vendor !== 'sqlite');
  // It may hold the password of a database.
  replaceFile(buildFile(folders), JSON.stringify(stored), 0o600);
  replaceFile(
    programFile(folders, settings.name),
    launcherScript([program.dialect, folders.root, settings.name], mayConnect),
    0o755,
  );
}

/** Compiles and stores an application. If that fails, the last build stays as it was. */
export async function buildApplication(folders: ApplicationFolders, recipe: Recipe): Promise<BuiltApplication> {
  const built = await compileRecipe(folders, recipe);
  store(folders, recipe, built.program);
  mkdirSync(folders.databases, { recursive: true, mode: 0o700 });
  for (const { name, configuration } of built.program.databases) {
    replaceFile(join(folders.databases, basename(name)), configuration, 0o600);
  }
  return built;
}

function readStored(folders: ApplicationFolders): StoredBuild {
  const path = buildFile(folders);
  let stored: StoredBuild;
  try {
    stored = JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    const problem = isMissing ? 'has not been built' : `cannot be loaded (${(error as Error).message})`;
    throw new UserError(`the application in ${folders.application} ${problem}: build it with -q`);
  }
  if (stored.format > BUILD_FORMAT) throw new UserError(`${path} is from a later Fairway: upgrade, or build again`);
  return stored;
}

export function recipeFrom({ sources, options, settings }: StoredRecipe): Recipe {
  return {
    sources: sources.map(({ path, latin1 }) => ({ path, content: Buffer.from(latin1, 'latin1') })),
    options,
    settings,
  };
}

/** What the last build started from. */
export function storedRecipe(folders: ApplicationFolders): StoredRecipe {
  const { sources, options, settings } = readStored(folders);
  return { sources, options, settings };
}

/** The last build of an application. If another build of Fairway made it, it is compiled again from its sources. */
export async function loadBuild(folders: ApplicationFolders): Promise<BuiltApplication> {
  const stored = readStored(folders);
  if (stored.fairway === fairwayBuildId()) {
    return { program: stored.program, settings: completeSettings({ ...stored.settings, folders }) };
  }
  const recipe = recipeFrom(stored);
  const built = await compileRecipe(folders, recipe);
  try {
    store(folders, recipe, built.program);
  } catch {
    // A folder that cannot be written costs a compilation at each start, and nothing else.
  }
  return built;
}

/** The application path that the last build was given, if there is one. */
export function storedApplicationPath(folders: ApplicationFolders): string | undefined {
  return existsSync(buildFile(folders)) ? readStored(folders).settings.path : undefined;
}
