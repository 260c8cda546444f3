const COMMANDS: Record<string, string> = {
  extract: "turn a manual's examples into golden tests",
  test: 'extract, then run the tests',
  site: 'test, then write the static site',
  diff: 'compare two results files',
  merge: 'join the results of shards',
  track: 'test the manual at each tag of a git repository',
  history: 'show when an example appeared, changed and started to fail',
  man: 'write a manual as roff man pages',
  run: 'build and run a program in one step',
  serve: 'serve an application over HTTP',
  link: 'write the drop-in commands gg, mgrg, rim, mrim, vv and vf into a folder',
};

export const DROP_IN_COMMANDS = ['gg', 'mgrg', 'rim', 'mrim', 'vv', 'vf'];

/** Entry points of the threads and processes that Fairway starts itself. */
const INTERNAL_COMMANDS = ['internal-test-worker', 'internal-service', 'internal-request'];

export const COMMAND_NAMES = [...Object.keys(COMMANDS), ...DROP_IN_COMMANDS, ...INTERNAL_COMMANDS];

/** A command that runs a program writes to its descriptors, and so spares the time that Node's streams take to set up. */
export function usesStreams(command: string): boolean {
  return Object.hasOwn(COMMANDS, command) && command !== 'run';
}

export function overview(): string {
  return [
    'Usage: fairway COMMAND [options]',
    '',
    "Runs the examples in Golf's man pages as tests, and runs Golf programs.",
    '',
    'Commands:',
    ...Object.entries(COMMANDS).map(([name, summary]) => `  ${name.padEnd(9)}${summary}`),
    '',
    'Examples:',
    "  fairway test                          test Fairway's own manual",
    '  fairway site /usr/share/man/man2 --out public',
    '  fairway run hello.golf',
    '  fairway test --help',
  ].join('\n');
}
