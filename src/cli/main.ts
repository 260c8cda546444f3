import { reportFailure, watchOutput } from './failures.ts';
import { COMMAND_NAMES, overview, usesStreams } from './overview.ts';

/** What each file in `commands/` exports: it takes its arguments and gives the exit status. */
interface CommandModule {
  run(args: string[]): Promise<number>;
}

async function dispatch([name, ...args]: string[]): Promise<number> {
  if (name === '--version' || name === '-V') {
    const { fairwayVersion } = await import('../runtime/host/node/installation.ts');
    console.log(fairwayVersion());
    return 0;
  }
  if (name === 'help' && args.length > 0) return dispatch([args[0], '--help']);
  if (name === '--help' || name === '-h' || name === 'help') {
    console.log(overview());
    return 0;
  }
  if (!COMMAND_NAMES.includes(name)) {
    console.error(name === undefined ? overview() : `fairway: there is no command "${name}". Try "fairway --help".`);
    return 2;
  }
  const command: CommandModule = await import(`./commands/${name}.ts`);
  const status = command.run(args);
  if (usesStreams(name)) watchOutput();
  return status;
}

dispatch(process.argv.slice(2))
  .catch(reportFailure)
  .then((status) => {
    process.exitCode ??= status;
  });
