import { saveFile } from '../../runtime/host/node/replace-file.ts';
import { mergeResults } from '../../suite/tracking/merge.ts';
import { readResults } from '../../suite/tracking/results-file.ts';
import { commandLine, runCommand } from '../command.ts';

export function run(args: string[]): Promise<number> {
  const command = commandLine(
    'merge',
    'Join the results of shards into one results file. Exits 1 if an example failed.',
    [
      'fairway test --shard 1/2 --json > 1.json; fairway test --shard 2/2 --json > 2.json',
      'fairway merge 1.json 2.json --out results.json --junit junit.xml',
    ],
  )
    .argument('<file...>', 'the results of every shard')
    .option('--out <file>', 'write the results here instead of printing them')
    .option('--json', 'print the results, even with --out')
    .option('--junit <file>', 'write JUnit XML too');
  return runCommand(command, args, async () => {
    const { out, json, junit } = command.opts<{ out?: string; json?: boolean; junit?: string }>();
    const merged = mergeResults(command.args.map((path) => ({ path, results: readResults(path) })));
    const text = JSON.stringify(merged, null, 2);
    if (out) saveFile(out, `${text}\n`);
    if (json || !out) console.log(text);
    if (junit) saveFile(junit, (await import('../../suite/tracking/junit.ts')).junitXml(merged));
    return merged.results.some(({ verdict }) => verdict === 'fail') ? 1 : 0;
  });
}
