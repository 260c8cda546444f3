import { join } from 'node:path';
import { saveFile } from '../../runtime/host/node/replace-file.ts';
import { UserError } from '../../runtime/user-error.ts';
import type { Results } from '../../suite/results.ts';
import { describeRun } from '../../suite/results.ts';
import type { Suite } from '../../suite/suite.ts';
import { diffResults } from '../../suite/tracking/diff.ts';
import { summariseDiff } from '../../suite/tracking/diff-report.ts';
import { recordRun } from '../../suite/tracking/history.ts';
import { DEFAULT_HISTORY_FILE, readHistory, writeHistory } from '../../suite/tracking/history-file.ts';
import { historyAsJson, tally } from '../../suite/tracking/history-report.ts';
import { Repository } from '../../suite/tracking/repository.ts';
import { timelinesOf } from '../../suite/tracking/timelines.ts';
import { manualAtTag, type TagOptions } from '../../suite/tracking/track.ts';
import { commandLine, runCommand } from '../command.ts';
import { dialectOption } from '../options.ts';
import { withSuite } from '../with-suite.ts';

interface Options extends TagOptions {
  tags: string;
  history?: string;
  out?: string;
  impl?: string;
  json?: boolean;
}

export function run(args: string[]): Promise<number> {
  const command = commandLine('track', 'Test the manual at each tag of a git repository, and record the history.', [
    'fairway track ../rimstone --tags 136,601.4.41,5.0.0',
    'fairway track . --tags v1.0,v1.1,HEAD --docs manual --out results',
  ])
    .argument('<repo>', 'a git repository on this machine, bare or not; it is only read')
    .requiredOption('--tags <list>', 'tags or other revisions, oldest first, with commas between them')
    .option('--docs <dir>', "the manual's folder in the repository (default: the one with the most pages)")
    .option('--history <file>', `the history to add to (default: ${DEFAULT_HISTORY_FILE}, but none with --json)`)
    .option('--out <dir>', "write each tag's results file here, for fairway diff")
    .option('--impl <name>', 'the implementation to test, as for fairway test')
    .addOption(dialectOption())
    .option('--json', 'print the runs and timelines as JSON');
  return runCommand(command, args, () => {
    const repository = new Repository(command.args[0]);
    return withSuite({}, (suite) => track(suite, repository, command.opts<Options>()));
  });
}

async function track(suite: Suite, repository: Repository, options: Options): Promise<number> {
  const tags = options.tags
    .split(',')
    .map((tag) => tag.trim())
    .filter(Boolean);
  if (tags.length === 0) throw new UserError('--tags names no tag');
  // A misspelt tag is found before any time is spent.
  for (const tag of tags) repository.treeAt(tag);
  const path = options.history ?? (options.json ? undefined : DEFAULT_HISTORY_FILE);
  let history = path ? readHistory(path) : { runs: [] };
  const tell = options.json ? console.error : console.log;
  let previous: Results | undefined;
  let hasFailures = false;
  for (const tag of tags) {
    const results = await suite.run(await manualAtTag(repository, tag, options), { implementation: options.impl });
    tell(`${describeRun(results)}: ${tally(results.results)}`);
    if (previous) tell(`  since ${previous.manual.version}: ${summariseDiff(diffResults(previous, results))}`);
    history = recordRun(history, results);
    if (path) writeHistory(path, history);
    if (options.out) {
      saveFile(join(options.out, `${tag.replaceAll('/', '-')}.json`), `${JSON.stringify(results, null, 2)}\n`);
    }
    hasFailures ||= results.results.some(({ verdict }) => verdict === 'fail');
    previous = results;
  }
  if (path) tell(`Recorded in ${path}. Follow a page's examples with "fairway history PAGE".`);
  if (options.json) console.log(historyAsJson(history, timelinesOf(history)));
  return hasFailures ? 1 : 0;
}
