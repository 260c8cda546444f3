import { existsSync } from 'node:fs';
import { UserError } from '../../runtime/user-error.ts';
import { recordRun } from '../../suite/tracking/history.ts';
import { DEFAULT_HISTORY_FILE, ownHistoryPath, readHistory, writeHistory } from '../../suite/tracking/history-file.ts';
import { findTimelines, historyAsJson, runsAsText, timelineAsText } from '../../suite/tracking/history-report.ts';
import type { History } from '../../suite/tracking/model.ts';
import { readResults } from '../../suite/tracking/results-file.ts';
import { timelinesOf } from '../../suite/tracking/timelines.ts';
import { commandLine, runCommand } from '../command.ts';

interface Options {
  history?: string;
  record?: string[];
  manualVersion?: string;
  implVersion?: string;
  json?: boolean;
}

export function run(args: string[]): Promise<number> {
  const command = commandLine(
    'history',
    'Record results, and show when an example appeared, changed and started to fail.',
    [
      'fairway history                          list the recorded runs',
      'fairway history write-string             follow the examples of one page',
      'fairway history --record results.json --impl-version "$(git rev-parse --short HEAD)"',
    ],
  )
    .argument('[example]', 'an id that the example has or had, a page, or part of either')
    .option('--history <file>', `the history (default: ${DEFAULT_HISTORY_FILE})`)
    .option('--record <file...>', 'add these results files, oldest first')
    .option('--manual-version <text>', "record under this version of the manual, not the file's")
    .option('--impl-version <text>', "record under this version of the implementation, not the file's")
    .option('--json', 'print the runs and timelines as JSON');
  return runCommand(command, args, () => {
    const options = command.opts<Options>();
    const history = options.record ? record(options.record, options) : recorded(options);
    show(history, command.args[0], options);
    return 0;
  });
}

function record(
  files: string[],
  { history: path = DEFAULT_HISTORY_FILE, manualVersion, implVersion }: Options,
): History {
  let history = readHistory(path);
  for (const results of files.map(readResults)) {
    const { manual, implementation, shard } = results;
    if (shard) throw new UserError('a shard is not a whole run: join the shards with "fairway merge" first');
    history = recordRun(history, {
      ...results,
      manual: { ...manual, version: manualVersion ?? manual.version },
      implementation: { ...implementation, version: implVersion ?? implementation.version },
    });
  }
  writeHistory(path, history);
  return history;
}

/** With no history in the working folder, the one that comes with Fairway. */
function recorded({ history: given }: Options): History {
  const usual = existsSync(DEFAULT_HISTORY_FILE) ? DEFAULT_HISTORY_FILE : ownHistoryPath();
  const path = given ?? usual;
  const history = readHistory(path);
  if (history.runs.length > 0) return history;
  throw new UserError(`${path} holds no runs: add some with --record or "fairway track"`);
}

function show(history: History, query: string | undefined, { json }: Options): void {
  if (query === undefined) {
    console.log(json ? historyAsJson(history, timelinesOf(history)) : runsAsText(history));
    return;
  }
  const found = findTimelines(timelinesOf(history), query);
  if (found.length === 0) throw new UserError(`no example in the history has "${query}" in its id`);
  console.log(
    json ? historyAsJson(history, found) : found.map((timeline) => timelineAsText(timeline, history)).join('\n\n'),
  );
}
