import type { RunRequest } from '../results.ts';

/** The value of `-x VALUE`, `--name=VALUE` or `--name VALUE`. */
export function flagValue(args: string[], flag: string): string | undefined {
  const at = args.indexOf(flag);
  return at >= 0 ? args[at + 1] : args.find((arg) => arg.startsWith(`${flag}=`))?.slice(flag.length + 1);
}

/** The application that a manager's command is about: its one word that is neither a flag nor a flag's value. */
export function applicationOf(args: string[]): string | undefined {
  return args.findLast(
    (arg, index) => !arg.startsWith('-') && !/^-([urplwtmasc]|-m(in|ax)-worker)$/.test(args[index - 1] ?? ''),
  );
}

/** Declares the suite's own SQLite databases, in place of any that the page declares under those names. */
export function withDatabases(args: string[], databases: string[]): string[] {
  if (databases.length === 0) return args;
  const pages = (flagValue(args, '--db') ?? '')
    .split(/\s+/)
    .filter((entry) => entry && !databases.includes(entry.split(':')[1]));
  const others = args.filter((arg, index) => !/^--db(=|$)/.test(arg) && args[index - 1] !== '--db');
  return [...others, `--db=${[...pages, ...databases.map((name) => `sqlite:${name}`)].join(' ')}`];
}

/** What makes a builder run one request on the command line. */
export function requestArguments({ path, silentHeader }: RunRequest): string[] {
  return ['-r', `--req=${path}`, '--exec', ...(silentHeader ? ['--silent-header'] : [])];
}
