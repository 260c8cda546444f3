import { existsSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { sourceLines } from '../compiler/lex/source-text.ts';
import { C_EXTENSIONS, DIALECTS, type Dialect, type DialectName, dialectOfFile } from '../dialects/dialect.ts';
import { fnv1a } from '../library/fnv.ts';
import type { BuildOptions, DatabaseDeclaration, SourceFile } from '../program.ts';
import { UserError } from '../user-error.ts';
import { createFolders } from './create.ts';
import { readDatabases } from './databases.ts';
import { type ApplicationFolders, foldersOf } from './folders.ts';
import type { Invocation } from './invocation.ts';
import { readSource, readSources } from './sources.ts';
import { type BuildSettings, type BuiltApplication, compileRecipe } from './stored-build.ts';

export interface ProjectOptions {
  /** As for `gg -q --db`. By default each database that the source names is an SQLite file in its home folder. */
  db?: string;
  dialect?: DialectName;
  publicByDefault?: boolean;
  settings?: Partial<BuildSettings>;
}

const DECLARES_HANDLER = /^[ \t]*(?:%%|(?:begin|before|after|request)-handler\b|#include\b|void\s)/m;
const NAMES_DATABASE = /(?:-query|-transaction)[\s\\]*@\s*([\w-]+)|\bdb-vendor\s+([\w-]+)/g;

function textOf(source: SourceFile): string {
  return sourceLines(source).join('\n');
}

function nameOf(path: string): string {
  return basename(path, extname(path))
    .replace(/[^\w-]+/g, '-')
    .replace(/^(?![A-Za-z])/, 'app');
}

function readProject(path: string): SourceFile[] {
  if (!existsSync(path)) throw new UserError(`there is no file or folder ${path}`);
  if (!statSync(path).isDirectory()) return [{ path: basename(path), content: readSource(path) }];
  const extensions = Object.values(DIALECTS).map(({ extension }) => extension);
  const sources = readSources(path, [...extensions, ...C_EXTENSIONS]);
  if (sources.some((source) => dialectOfFile(source.path))) return sources;
  throw new UserError(`${path} holds no source file (${extensions.join(', ')})`);
}

/** The lines before and after a handler's body. Vely names a handler after its file, and prints only after a header. */
function handlerAround(body: string, file: string, name: string, dialect: Dialect): [string[], string] {
  if (dialect.name !== 'vely') return [[`begin-handler /${name} public`], 'end-handler'];
  const header = /^[ \t]*(?:out|silent)-header\b/m.test(body) ? [] : ['out-header default'];
  return [[`request-handler /${basename(file, extname(file))}`, ...header], 'end-request-handler'];
}

/** Statements with no handler around them become one. It starts before line 1, so errors name the file's own lines. */
function wrapFragment(source: SourceFile, name: string, dialect: Dialect): SourceFile {
  const text = textOf(source);
  if (DECLARES_HANDLER.test(text)) return source;
  const [before, after] = handlerAround(text, source.path, name, dialect);
  const content = Buffer.from([...before, text, after, ''].join('\n'), 'latin1');
  return { path: source.path, content, firstLine: 1 - before.length };
}

function defaultDatabases(sources: SourceFile[], { home }: ApplicationFolders): DatabaseDeclaration[] {
  const mentions = sources.flatMap((source) => [...textOf(source).matchAll(NAMES_DATABASE)]);
  const names = new Set(mentions.map((mention) => mention[1] ?? mention[2]));
  if (names.size === 0) names.add('db');
  return [...names].map((name) => ({ name, vendor: 'sqlite', configuration: join(home, `${name}.sqlite`) }));
}

function dialectOf(sources: SourceFile[], chosen: DialectName | undefined): Dialect {
  return chosen ? DIALECTS[chosen] : (sources.map(({ path }) => dialectOfFile(path)).find(Boolean) ?? DIALECTS.golf);
}

/**
 * Builds a file or a folder that no one has made an application of. It gets folders of its own, which keep its data
 * from one run to the next; the program itself is not stored.
 */
export async function buildProject(
  fileOrFolder: string,
  options: ProjectOptions,
  invocation: Pick<Invocation, 'cwd' | 'environment' | 'root'>,
): Promise<BuiltApplication> {
  const path = resolve(invocation.cwd, fileOrFolder);
  const found = readProject(path);
  const isFolder = statSync(path).isDirectory();
  const name = options.settings?.name ?? nameOf(path);
  const dialect = dialectOf(found, options.dialect);
  const sources = isFolder ? found : [wrapFragment(found[0], name, dialect)];
  const { root, environment } = invocation;
  // The hash tells projects of one name apart.
  const ownRoot = join(root, 'projects', fnv1a(Buffer.from(path)).toString(36));
  const folders = { ...foldersOf(dialect.name, ownRoot, name), root };
  const buildOptions: BuildOptions = {
    dialect: options.dialect,
    databases: options.db
      ? readDatabases(options.db, { cwd: isFolder ? path : dirname(path), environment })
      : defaultDatabases(sources, folders),
    publicByDefault: options.publicByDefault,
    handlerFiles: 'any',
  };
  const settings = { ...options.settings, name };
  const built = await compileRecipe(folders, { sources, options: buildOptions, settings });
  createFolders(folders);
  return built;
}
