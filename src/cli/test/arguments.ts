import { InvalidArgumentError } from 'commander';
import { DEFAULT_LIMITS } from '../../suite/limits.ts';
import type { Selection } from '../../suite/selection.ts';
import { commandLine, runCommand } from '../command.ts';
import { dialectOption, wholeNumber } from '../options.ts';
import { type TestOptions, testManual } from './test-manual.ts';

const count = wholeNumber(1, 999_999);

function shard(text: string): Selection['shard'] {
  const [index, total] = /^\d+\/\d+$/.test(text) ? text.split('/').map(Number) : [];
  if (index >= 1 && index <= total) return { index, count: total };
  throw new InvalidArgumentError('It must be I/N, where I is from 1 to N.');
}

export function runTest(args: string[]): Promise<number> {
  const command = commandLine('test', "Extract a manual's examples, and run them as tests.", [
    "fairway test                                  test Fairway's own manual",
    'fairway test /usr/share/man/man2/*.2gg.gz --filter write-string',
    'fairway test docs/man --impl gg               test an installed Golf',
    'fairway test --shard 1/4 --out shard-1.json --junit shard-1.xml',
    'fairway test --baseline main.json             fail only on regressions',
  ])
    .argument('[path...]', 'pages or folders of pages, or - for standard input (default: specs/)')
    .option('--json', 'print the results as JSON, and nothing else')
    .option('--filter <text>', 'only examples with this text in their id or file name')
    .option('--impl <name>', 'fairway, an installed gg, rim or vv, or command:PROGRAM')
    .option('--shard <i/n>', 'only part I of N', shard)
    .addOption(dialectOption())
    .option('--repeat <n>', 'run each example N times, and flag those whose verdict changes', count)
    .option('--baseline <file>', 'exit 1 only for what did not fail in these earlier results')
    .option('--out <file>', 'also write the results as JSON')
    .option('--junit <file>', 'also write the results as JUnit XML')
    .option('--verdicts <file>', "also write the verdicts by id, with none of the manual's text")
    .option('--annotations', 'print a GitHub annotation for each failure')
    .option('--coverage', 'list the clauses that no example uses')
    .option('--verbose', 'list every result, and not only failures, errata and skips')
    .option('--sidecars <dir>', 'a folder of your own errata and set-up')
    .option('--workers <n>', 'examples to run at once (default: one for each processor, up to 8)', count)
    .option('--time-limit <seconds>', 'processor time for each example', count, DEFAULT_LIMITS.seconds)
    .option('--memory-limit <megabytes>', 'for each example', count, DEFAULT_LIMITS.megabytes);
  return runCommand(command, args, () => testManual(command.args, command.opts<TestOptions>()));
}
