import { Option } from 'commander';
import { diffResults } from '../../suite/tracking/diff.ts';
import { diffAsMarkdown, diffAsText } from '../../suite/tracking/diff-report.ts';
import { readResults } from '../../suite/tracking/results-file.ts';
import { commandLine, runCommand } from '../command.ts';

export function run(args: string[]): Promise<number> {
  const command = commandLine('diff', 'Compare two results files. Exits 1 if an example regressed.', [
    'fairway test --json > new.json; fairway diff old.json new.json',
    'fairway diff main.json branch.json --markdown >> "$GITHUB_STEP_SUMMARY"',
  ])
    .argument('<old>', 'what "fairway test --json" printed before')
    .argument('<new>', 'what it prints now')
    .addOption(new Option('--json', 'print JSON').conflicts('markdown'))
    .option('--markdown', 'print Markdown, for a pull request');
  return runCommand(command, args, () => {
    const [old, current] = command.args.map(readResults);
    const diff = diffResults(old, current);
    const { json, markdown } = command.opts();
    if (json) console.log(JSON.stringify(diff, null, 2));
    else console.log(markdown ? diffAsMarkdown(diff) : diffAsText(diff));
    return diff.regressed.length > 0 ? 1 : 0;
  });
}
