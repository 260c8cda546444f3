import { commandLine, runCommand } from '../command.ts';
import { dialectOption, wholeNumber } from '../options.ts';
import type { SiteFlags } from '../publish-site.ts';
import { withSuite } from '../with-suite.ts';

const DEFAULT_PORT = 4601;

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
    .option('--port <number>', 'the port for --watch', wholeNumber(0, 65535), DEFAULT_PORT)
    .addOption(dialectOption());
  return runCommand(command, args, () =>
    // The suite's workers start while the rest loads.
    withSuite({}, async (suite) => {
      const { publishSite } = await import('../publish-site.ts');
      return publishSite(suite, command.args, command.opts<SiteFlags>());
    }),
  );
}
