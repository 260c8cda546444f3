import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { type Contender, fairway } from './contenders.ts';
import { inTurn, measure, printTable, scratchFolder } from './measure.ts';

/** `onOriginal` takes minutes, so it runs once. */
export function benchSuite(contenders: Contender[], runs: number, manual: string, onOriginal: boolean): void {
  const page = readdirSync(manual).find((name) => name.startsWith('write-string.'));
  if (!page) throw new Error(`${manual} has no page for write-string`);
  const commands = [
    [process.execPath, '-e', '0'],
    fairway('test', join(manual, page)),
    fairway('test', manual),
    fairway('site', manual, '--out', scratchFolder()),
  ];
  const [node, onePage, whole, site] = inTurn(
    commands.map((args) => () => measure({ args })),
    runs,
  ).map(({ seconds }) => seconds);
  const row = (work: string, seconds: number, ratio = ''): string[] => [work, `${seconds.toFixed(2)} s`, ratio];
  const rows = [
    row('node -e 0', node),
    row('fairway test, one page', onePage, `${(onePage / node).toFixed(1)} times node -e 0`),
    row('fairway test, the manual', whole),
    row('fairway site, the manual', site, `${(site / whole).toFixed(1)} times the test`),
  ];
  const golf = contenders.find(({ name }) => name === 'Golf');
  if (golf && onOriginal) {
    const { seconds } = measure({ args: fairway('test', manual, '--impl', 'gg'), env: golf.env }, [0, 1]);
    rows.push(row('the same examples on Golf', seconds, `${Math.round(seconds / whole)} times the test`));
  }
  printTable('The suite', [['work', 'time', 'ratio'], ...rows]);
}
