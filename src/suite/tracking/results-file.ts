import { UserError } from '../../runtime/user-error.ts';
import { readVersionedJson } from '../json-file.ts';
import { CHECKS, type Named, RESULTS_FORMAT, type Result, type Results, VERDICTS } from '../results.ts';

/** Reads what `fairway test --json` printed. A row needs an id and a verdict; what else it lacks is left empty. */
export function readResults(path: string): Results {
  const stored = readVersionedJson<Results>(path, 'a results file', RESULTS_FORMAT);
  if (!Array.isArray(stored.results)) {
    throw new UserError(`${path}: it has no "results"; make it with "fairway test --json"`);
  }
  const results = stored.results.map((row, index) => {
    const problem = problemWith(row);
    if (problem) throw new UserError(`${path}: row ${index + 1} of "results" ${problem}`);
    const { file, line, check, expected, actual, message } = row;
    const texts = { expected: expected ?? '', actual: actual ?? '', message: message ?? '' };
    return { ...row, file: file ?? '', line: line ?? 0, check: check ?? 'runs', ...texts };
  });
  return { ...stored, manual: named(stored.manual), implementation: named(stored.implementation), results };
}

function named(release: Partial<Named> | undefined): Named {
  return { ...release, name: String(release?.name ?? 'unknown'), version: String(release?.version ?? 'unknown') };
}

function problemWith(row: Result | null): string | undefined {
  if (typeof row?.id !== 'string' || row.id === '') return 'has no id';
  if (!VERDICTS.includes(row.verdict)) return `needs one of the verdicts ${VERDICTS.join(', ')}`;
  if (!CHECKS.includes(row.check ?? 'runs')) return `needs one of the checks ${CHECKS.join(', ')}`;
  const notText = (['file', 'expected', 'actual', 'message', 'code'] as const).find(
    (key) => typeof (row[key] ?? '') !== 'string',
  );
  if (notText) return `has a "${notText}" that is not text`;
  const notWhole = (['line', 'variant'] as const).find((key) => !Number.isInteger(row[key] ?? 0));
  return notWhole && `has a "${notWhole}" that is not a whole number`;
}
