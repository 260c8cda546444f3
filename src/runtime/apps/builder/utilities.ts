import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Dialect } from '../../dialects/dialect.ts';
import { fairwayVersion, packageRoot } from '../../host/node/installation.ts';
import { UserError } from '../../user-error.ts';
import { decodeUtf8 } from '../../values/latin1.ts';
import { readAll } from '../call-service.ts';
import { fillInVariables } from '../databases.ts';
import { wholeNumber } from '../flags.ts';
import type { Invocation } from '../invocation.ts';
import { launcherScript } from '../stored-build.ts';
import { currentApplication } from './build.ts';
import type { BuilderFlags } from './flags.ts';
import { helpFor } from './help.ts';
import { lastErrors, lastTraceFiles } from './logs.ts';
import { installPackage, packApplication } from './package.ts';
import { installVimSyntax } from './vim.ts';

interface Call {
  dialect: Dialect;
  flags: BuilderFlags;
  operands: string[];
  invocation: Invocation;
}

/** Gives what to print. */
type Utility = (call: Call) => string | Promise<string>;

function manualFolder(): string {
  return join(packageRoot(), 'specs');
}

function manual({ operands: [page = 'all'] }: Call): string {
  const read = (name: string): string => readFileSync(join(manualFolder(), name), 'utf8');
  const pages = readdirSync(manualFolder()).filter((name) => name.endsWith('.md'));
  if (page === 'all') {
    return pages.map((name) => `${/^## NAME\s+(.*)/m.exec(read(name))?.[1] ?? basename(name, '.md')}\n`).join('');
  }
  if (!pages.includes(`${page}.md`)) throw new UserError(`the manual has no page ${page}: --man lists them`);
  return read(`${page}.md`);
}

/** Scripts look here for `v1`, to encode their parameters with. */
function libraryFolder({ invocation }: Call): string {
  const folder = join(invocation.root, 'lib');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'v1'), launcherScript(['encode']), { mode: 0o755 });
  return `${folder}\n`;
}

function version({ dialect, invocation }: Call): string {
  const system = invocation.createHost(invocation.environment).machine.operatingSystem();
  const on = decodeUtf8(`${system.name} (${system.version})`);
  return `${dialect.title} ${dialect.version} on ${on}\nas implemented by Fairway ${fairwayVersion()}\n`;
}

function releaseNotes(): string {
  const path = join(packageRoot(), 'CHANGELOG.md');
  return existsSync(path) ? readFileSync(path, 'utf8') : `Fairway ${fairwayVersion()}\n`;
}

function noEffect(note: string): Utility {
  return ({ invocation }) => {
    invocation.stderr(`note: ${note}\n`);
    return '';
  };
}

const clean = noEffect('there is nothing to clean: each build starts from the sources');

const UTILITIES: Partial<Record<keyof BuilderFlags, Utility>> = {
  h: ({ dialect }) => helpFor(dialect),
  help: ({ dialect }) => helpFor(dialect),
  v: version,
  c: clean,
  clean,
  i: noEffect('Fairway has no C library to compile against; any FastCGI client can call its services'),
  g: ({ invocation }) => `${invocation.root}\n`,
  l: libraryFolder,
  o: () => `${manualFolder()}\n`,
  man: manual,
  e: ({ dialect, flags: { e = '' }, invocation }) =>
    lastErrors(currentApplication(dialect, invocation).folders, wholeNumber('-e', e, 1)),
  t: ({ dialect, flags: { t = '' }, invocation }) =>
    lastTraceFiles(currentApplication(dialect, invocation).folders, wholeNumber('-t', t, 1)),
  u: async ({ invocation }) => fillInVariables(String(await readAll(invocation.stdin())), invocation.environment),
  m({ dialect, invocation: { environment } }) {
    if (!environment.HOME) throw new UserError('-m needs HOME, to find the folder of Vim');
    return `Wrote the rules for ${dialect.extension} files into ${installVimSyntax(dialect, environment.HOME)}\n`;
  },
  p({ dialect, flags, invocation }) {
    if (!flags.version) throw new UserError('-p needs --version, the version of your application');
    const what = { name: flags.p ?? '', version: flags.version, forThisUser: flags['force-user'] === true };
    return packApplication(dialect, what, invocation);
  },
  // With a package it is RimStone's; alone it is Vely's.
  a: ({ dialect, flags, operands: [file], invocation }) =>
    file ? installPackage(dialect, { file, downgrade: flags.downgrade === true }, invocation) : releaseNotes(),
};

/** Does each thing that the flags ask for, other than creating, building and requesting. False if there is none. */
export async function runUtilities(call: Call): Promise<boolean> {
  const asked = Object.keys(call.flags).flatMap((flag) => UTILITIES[flag as keyof BuilderFlags] ?? []);
  for (const utility of asked) call.invocation.stdout(await utility(call));
  return asked.length > 0;
}
