import { Command, CommanderError } from 'commander';

/** A parser for one `fairway` command, whose help ends with examples. */
export function commandLine(name: string, summary: string, examples: string[]): Command {
  return new Command(`fairway ${name}`)
    .description(summary)
    .addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`)
    .showHelpAfterError(`Try "fairway ${name} --help".`)
    .exitOverride();
}

/** Parses `args`, then runs `action`. Help gives exit status 0 and wrong usage 2. */
export async function runCommand(
  command: Command,
  args: string[],
  action: () => Promise<number> | number,
): Promise<number> {
  try {
    command.parse(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    throw error;
  }
  return action();
}
