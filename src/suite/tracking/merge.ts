import { compareText } from '../../../extract/collections.ts';
import { UserError } from '../../runtime/user-error.ts';
import { mergeCoverage } from '../coverage.ts';
import { describeRun, keyOf, type Result, type Results } from '../results.ts';

export interface Part {
  /** For messages. */
  path: string;
  results: Results;
}

/** Joins the shards of one run. A missing shard is an error, since its failures would vanish with it. */
export function mergeResults(parts: Part[]): Results {
  checkSameRun(parts);
  checkShards(parts);
  const all = parts.map(({ results }) => results);
  const { shard: _shard, ...merged } = { ...all[0], results: mergeRows(parts) };
  if (all.some(({ examples }) => examples)) merged.examples = Object.assign({}, ...all.map(({ examples }) => examples));
  if (all.some(({ coverage }) => coverage)) {
    merged.coverage = mergeCoverage(all.flatMap(({ coverage }) => coverage ?? []));
  }
  if (all.some(({ warnings }) => warnings)) {
    const warnings = all.flatMap((results) => results.warnings ?? []);
    merged.warnings = [...new Map(warnings.map((warning) => [JSON.stringify(warning), warning])).values()];
  }
  return merged;
}

function checkSameRun([first, ...others]: Part[]): void {
  const run = describeRun(first.results);
  const stranger = others.find(({ results }) => describeRun(results) !== run);
  if (stranger) {
    throw new UserError(`${stranger.path} is of ${describeRun(stranger.results)}, and ${first.path} of ${run}`);
  }
}

function checkShards(parts: Part[]): void {
  const count = parts.find(({ results }) => results.shard)?.results.shard?.count;
  if (count === undefined) return;
  const stranger = parts.find(({ results }) => results.shard?.count !== count);
  if (stranger) throw new UserError(`${stranger.path} is not one of ${count} shards, as the others are`);
  for (let index = 1; index <= count; index++) {
    if (!parts.some(({ results }) => results.shard?.index === index)) {
      throw new UserError(`shard ${index}/${count} is missing`);
    }
  }
}

function mergeRows(parts: Part[]): Result[] {
  const rows = new Map<string, { row: Result; path: string }>();
  for (const { path, results } of parts) {
    for (const row of results.results) {
      const earlier = rows.get(keyOf(row));
      if (earlier && earlier.row.verdict !== row.verdict) {
        throw new UserError(`${keyOf(row)} is ${earlier.row.verdict} in ${earlier.path} and ${row.verdict} in ${path}`);
      }
      rows.set(keyOf(row), { row, path });
    }
  }
  return [...rows.values()].map(({ row }) => row).sort(inPageOrder);
}

function inPageOrder(a: Result, b: Result): number {
  return compareText(a.file, b.file) || a.line - b.line || (a.variant ?? 0) - (b.variant ?? 0);
}
