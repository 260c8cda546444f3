import { InvalidArgumentError, Option } from 'commander';
import { DIALECTS } from '../../runtime/dialects/dialect.ts';
import { commandLine, runCommand } from '../command.ts';
import type { SiteFlags } from '../publish-site.ts';
import { withSuite } from '../with-suite.ts';

const DEFAULT_PORT = 4601;

function port(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('It must be from 0 to 65535.');
}

export function run(args: string[]): Promise<number> {
  const command = commandLine('site', "Test a manual's examples, then write a static site of it with their verdicts.", [
    'fairway site --out public',
    'fairway site manuals/golf-601 manuals/rimstone-5 --out public',
    'fairway site docs --watch',
  ])
    .argument('[path...]', 'pages or folders of pages, each one manual (default: specs/)')
    .option('--out <dir>', 'the folder to write; what Fairway did not write there is left alone', 'public')
    .option('--history <file>', "a history from fairway track (default: Fairway's own)")
    .option('--sidecars <dir>', 'a folder of your own errata and set-up')
    .option('--watch', 'serve the site on loopback, and after an edit run that page again')
    .option('--port <number>', 'the port for --watch', port, DEFAULT_PORT)
    .addOption(
      new Option('--dialect <name>', 'the dialect of the pages (default: detected)').choices(Object.keys(DIALECTS)),
    );
  return runCommand(command, args, () =>
    // The suite's workers start while the rest loads.
    withSuite({}, async (suite) => {
      const { publishSite } = await import('../publish-site.ts');
      return publishSite(suite, command.args, command.opts<SiteFlags>());
    }),
  );
}
