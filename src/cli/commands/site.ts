import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InvalidArgumentError, Option } from 'commander';
import { DIALECTS } from '../../../extract/index.ts';
import { type BuiltSite, buildSite, type SiteOptions } from '../../../site/build.ts';
import { summaryOfSite } from '../../../site/summary.ts';
import { UserError } from '../../runtime/user-error.ts';
import { commandLine, runCommand } from '../command.ts';

const DEFAULT_PORT = 4601;

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('A port is from 0 to 65535.');
  return Number(text);
}

function report(site: BuiltSite): void {
  for (const warning of site.warnings) console.error(warning);
  console.log(summaryOfSite(site));
}

async function watch(options: SiteOptions, port: number): Promise<number> {
  if (options.paths.includes('-')) throw new UserError('--watch needs pages on disk, not on standard input');
  const { watchSite } = await import('../../../site/watch.ts');
  return watchSite(options, port, {
    serving: (url) => console.log(`Serving the site at ${url} and watching for edits. Ctrl-C stops.`),
    built(site, rerun) {
      if (rerun) console.log(rerun.length > 0 ? `Ran ${rerun.join(', ')} again.` : 'No example changed.');
      report(site);
    },
    failed: (message) => console.error(`fairway: ${message}`),
  });
}

export function run(args: string[]): Promise<number> {
  const command = commandLine('site', "Test a manual's examples, then write a static site of it with their verdicts.", [
    'fairway site --out public',
    'fairway site manuals/golf-601 manuals/rimstone-5 --out public',
    'fairway site docs --watch',
  ])
    .argument('[path...]', "each a page or a folder of pages, and each one manual; by default Fairway's own")
    .option('--out <dir>', 'the folder to write; files that Fairway did not write there are left alone', 'public')
    .option('--history <file>', "the history to show, from fairway track; by default Fairway's own")
    .option('--watch', 'serve the site on loopback, and after an edit run that page again')
    .option('--port <number>', 'the port for --watch', parsePort, DEFAULT_PORT)
    .addOption(new Option('--dialect <name>', 'by default it is detected').choices(DIALECTS));
  return runCommand(command, args, async () => {
    const { out, history, dialect, watch: watches, port } = command.opts();
    if (history !== undefined && !existsSync(history)) throw new UserError(`${history}: there is no such history file`);
    const options: SiteOptions = { paths: command.args, out, history, dialect };
    if (watches) return watch(options, port);
    const site = await buildSite(options);
    report(site);
    console.log(`The site is in ${resolve(out)}. Open ${pathToFileURL(join(out, 'index.html'))}`);
    return Number(site.manuals.some(({ results }) => results.results.some(({ verdict }) => verdict === 'fail')));
  });
}
