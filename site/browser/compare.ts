import { keyOf, type Named } from '../../src/suite/results.ts';
import { diffResults } from '../../src/suite/tracking/diff.ts';
import { isSameRelease, resultsOf } from '../../src/suite/tracking/history.ts';
import { type StoredHistory, unpackHistory } from '../../src/suite/tracking/history-format.ts';
import type { RecordedRun, RowPair, TrackedRow } from '../../src/suite/tracking/model.ts';
import { anchorOf } from '../anchors.ts';
import { counted, formatCount } from '../words.ts';
import { loadAsset, siteUrl } from './assets.ts';
import { all, element, one } from './dom.ts';
import { bindToUrl } from './filters.ts';

export interface ComparisonData {
  history: StoredHistory;
  /** The manuals that the site has, each with the page of every block. */
  manuals: { release: Named; pages: Record<string, string> }[];
}

const EDITS = { code: 'code edited', result: 'stated result edited', page: 'moved to another page' };

function verdictOf({ verdict, check }: TrackedRow): HTMLElement {
  return element('span', { className: `tally ${verdict}` }, `${verdict} (${check})`);
}

function group(title: string, items: HTMLElement[], open = false): HTMLElement {
  const summary = element('summary', {}, `${title}: ${formatCount(items.length)}`);
  return element('details', { open: open && items.length > 0 }, summary, element('ul', {}, ...items));
}

function comparison({ manuals }: ComparisonData, older: RecordedRun, newer: RecordedRun): HTMLElement[] {
  const item = (run: RecordedRun, row: TrackedRow, ...more: (Node | string)[]): HTMLElement => {
    const page = manuals.find(({ release }) => isSameRelease(release, run.manual))?.pages[row.id];
    const name = element('code', {}, keyOf(row));
    return element(
      'li',
      {},
      page ? element('a', { href: siteUrl(`${page}#${anchorOf(row.id)}`) }, name) : name,
      ' ',
      ...more,
    );
  };
  const pairs = (found: RowPair[]): HTMLElement[] =>
    found.map(({ before, after, edits }) => {
      const note = element('small', {}, edits.map((edit) => EDITS[edit]).join(', '));
      return item(newer, after, verdictOf(before), ' → ', verdictOf(after), ' ', note);
    });
  const singles = (run: RecordedRun, rows: TrackedRow[]): HTMLElement[] =>
    rows.map((row) => item(run, row, verdictOf(row)));
  const diff = diffResults(resultsOf(older), resultsOf(newer));
  return [
    element('p', { role: 'status' }, `${counted(diff.unchanged, 'check is', 'checks are')} the same in both.`),
    group('Regressed', pairs(diff.regressed), true),
    group('Fixed', pairs(diff.fixed), true),
    group('Another verdict, or a weaker check', pairs(diff.shifted)),
    group('Changed in the manual', pairs(diff.changed)),
    group('Added', singles(newer, diff.added)),
    group('Removed', singles(older, diff.removed)),
  ];
}

export async function setUpComparison(form: HTMLFormElement): Promise<void> {
  const data = await loadAsset('runs');
  const { runs } = unpackHistory(data.history);
  bindToUrl(form, () => {
    const [older, newer] = all<HTMLSelectElement>('select', form).map(({ selectedIndex }) => runs[selectedIndex]);
    one('#differences').replaceChildren(...comparison(data, older, newer));
  });
}
