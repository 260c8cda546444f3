import { existsSync } from 'node:fs';
import { type ByteSink, type ProgramCall, SystemError, UnsafeError } from '../system.ts';
import { runProgram } from './programs.ts';
import type { Confinement } from './sandbox-files.ts';

/** These open no file, whatever their arguments. */
const TEXT_PROGRAMS = ['echo', 'false', 'printenv', 'printf', 'pwd', 'seq', 'tr', 'true'];

/** These only read the files that they are given, as long as they keep to these options. */
const READING_PROGRAMS: Record<string, RegExp> = {
  cat: /^-[AbEnsTv]+$/,
  grep: /^-[cEFhHilnoqvwx]+$/,
  head: /^-[cn]?\d*$/,
  ls: /^-[1aAdFhlrsSt]+$/,
  sort: /^-[fnru]+$/,
  tail: /^-[cn]?\d*$/,
  wc: /^-[clmw]+$/,
};

const SYSTEM_FOLDERS = ['/usr/bin/', '/bin/'];
/** Variables that make any program load or write other files. */
const LOADER_VARIABLE = /^(LD_|DYLD_|GCONV_|GLIBC_|MALLOC_|LOCPATH|NLSPATH|TMPDIR|LANG|LC_|TZ)/;
const TIME_LIMIT_MS = 5000;

function confinedArguments(name: string, { args, folder }: ProgramCall, confinement: Confinement): string[] {
  if (TEXT_PROGRAMS.includes(name)) return args;
  if (!Object.hasOwn(READING_PROGRAMS, name)) throw new UnsafeError(`the sandbox does not run the program ${name}`);
  return args.map((arg) => {
    if (arg.startsWith('-')) {
      if (READING_PROGRAMS[name].test(arg)) return arg;
      throw new UnsafeError(`the sandbox does not run ${name} with ${arg}`);
    }
    const placed = confinement.place(arg.startsWith('/') ? arg : `${folder}/${arg}`);
    return arg.startsWith('/') || arg.split('/').includes('..') ? placed : arg;
  });
}

/** Runs one of a few harmless programs of the system, on files of the sandbox only. */
export function runConfinedProgram(
  call: ProgramCall,
  inherited: NodeJS.ProcessEnv,
  confinement: Confinement,
): Promise<number> {
  const name = call.program.replace(/^(\/usr)?\/bin\//, '');
  const args = confinedArguments(name, call, confinement);
  const program = SYSTEM_FOLDERS.map((folder) => folder + name).find((path) => existsSync(path));
  if (!program) throw new SystemError('ENOENT');
  const isHarmless = ([variable]: [string, unknown]): boolean =>
    /^\w+$/.test(variable) && !LOADER_VARIABLE.test(variable);
  const metered = (sink: ByteSink | undefined): ByteSink | undefined =>
    sink &&
    ((bytes) => {
      confinement.spend(bytes.length);
      sink(bytes);
    });
  const confined: ProgramCall = {
    program,
    args,
    folder: confinement.place(call.folder),
    environment: call.environment.filter(isHarmless),
    input: call.input,
    onOutput: metered(call.onOutput),
    onError: metered(call.onError),
  };
  return runProgram(confined, Object.fromEntries(Object.entries(inherited).filter(isHarmless)), TIME_LIMIT_MS);
}
