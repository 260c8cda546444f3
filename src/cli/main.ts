import { UserError } from '../runtime/user-error.ts';
import { COMMAND_NAMES, overview } from './overview.ts';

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
  return command.run(args);
}

function report(error: unknown): number {
  const message = error instanceof Error ? error.message : String(error);
  const isSystemError = error instanceof Error && 'syscall' in error;
  if (error instanceof UserError || isSystemError) console.error(`fairway: ${message}`);
  else if (process.env.FAIRWAY_DEBUG) console.error(error);
  else console.error(`fairway: internal error: ${message}\nSet FAIRWAY_DEBUG=1 to see where it happened.`);
  return 2;
}

dispatch(process.argv.slice(2))
  .catch(report)
  .then((status) => {
    process.exitCode = status;
  });
