import { basename } from 'node:path';
import { C_EXTENSIONS, type Dialect } from '../../dialects/dialect.ts';
import type { SourceFile } from '../../program.ts';
import { UserError } from '../../user-error.ts';
import { applicationExists, applicationNameIn } from '../create.ts';
import { readDatabases } from '../databases.ts';
import { shellWords, wholeNumber } from '../flags.ts';
import { type ApplicationFolders, foldersOf } from '../folders.ts';
import type { Invocation } from '../invocation.ts';
import { extensionOf, readSources } from '../sources.ts';
import { type BuildSettings, buildApplication } from '../stored-build.ts';
import { type BuilderFlags, C_ONLY_FLAGS } from './flags.ts';

/** The application that was created in the current folder. */
export function currentApplication(
  dialect: Dialect,
  { cwd, root }: Invocation,
): { name: string; folders: ApplicationFolders } {
  const name = applicationNameIn(cwd);
  const folders = foldersOf(dialect.name, root, name ?? '');
  if (name !== undefined && applicationExists(folders)) return { name, folders };
  throw new UserError(`no application was created in this folder: run "${dialect.builder} -k ${name ?? 'NAME'}" first`);
}

/** The first of `dialects` that has a file in the top folder, with all its files. */
function findSources(dialects: Dialect[], cwd: string, excluded: string[]): [Dialect, SourceFile[]] {
  const extensions = dialects.map(({ extension }) => extension);
  const files = readSources(cwd, [...extensions, ...C_EXTENSIONS], excluded);
  const dialect = dialects.find(({ extension }) =>
    files.some(({ path }) => /^[^/]+$/.test(path) && extensionOf(path) === extension),
  );
  if (!dialect) throw new UserError(`this folder has no ${extensions.join(' or ')} file to build`);
  const wanted = [dialect.extension, ...C_EXTENSIONS];
  return [dialect, files.filter(({ path }) => wanted.includes(extensionOf(path)))];
}

function readCompilerFlags(text: string): { defines: Record<string, string>; others: string[] } {
  const defines: Record<string, string> = {};
  const others: string[] = [];
  for (const word of shellWords(text.replace(/(^|\s)-D\s+/g, '$1-D'))) {
    const [, symbol, value = '1'] = /^-D(\w+)(?:=(.*))?$/s.exec(word) ?? [];
    if (symbol) defines[symbol] = value;
    else others.push(word);
  }
  return { defines, others };
}

function settingsFrom(flags: BuilderFlags, name: string): BuildSettings {
  const settings: BuildSettings = { name, traces: flags.trace === true };
  if (flags.maxupload) settings.uploadLimit = wholeNumber('--maxupload', flags.maxupload, 1);
  if (flags['client-timeout']) settings.clientTimeout = wholeNumber('--client-timeout', flags['client-timeout'], 1);
  if (flags.path) {
    if (!flags.path.startsWith('/') || basename(flags.path) !== name) {
      throw new UserError(`--path must start with a slash and end with the application's name, as in /api/${name}`);
    }
    settings.path = flags.path.replace(/\/+$/, '');
  }
  return settings;
}

/** `-q`: builds the source in the current folder, in the first of `dialects` that it is written in. */
export async function build(dialects: Dialect[], flags: BuilderFlags, invocation: Invocation): Promise<void> {
  const { name, folders } = currentApplication(dialects[0], invocation);
  const [dialect, sources] = findSources(dialects, invocation.cwd, flags['exclude-dir']?.split(/\s*,\s*/) ?? []);
  const { defines, others } = readCompilerFlags(flags.cflag ?? '');
  if (flags['posix-regex']) defines[`${dialect.constantPrefix}C_POSIXREGEX`] = '1';
  const unused = Object.keys(flags).filter((flag) => flag in C_ONLY_FLAGS);
  const ignored = [...unused.map((flag) => `--${flag}`), ...others];
  const tell = (line: string): void => invocation.stderr(`${line}\n`);
  if (ignored.length > 0) tell(`note: Fairway uses no C compiler, so these have no effect: ${ignored.join(' ')}`);
  const { program } = await buildApplication(folders, {
    sources,
    options: {
      dialect: invocation.dialect ?? dialect.name,
      databases: readDatabases(flags.db ?? '', invocation),
      defines,
      publicByDefault: flags.public === true,
      handlerFiles: flags['single-file'] ? 'exact' : 'prefix',
    },
    settings: settingsFrom(flags, name),
  });
  if (!flags['ignore-warn']) program.warnings.forEach(tell);
  if (flags.verbose || flags.s) tell(`Built ${sources.map(({ path }) => path).join(', ')} into ${folders.build}`);
}
