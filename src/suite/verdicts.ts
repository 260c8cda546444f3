import { join } from 'node:path';
import { originalId } from '../../extract/ids.ts';
import type { Block, Example, Manual, StatedResult } from '../../extract/model.ts';
import { packageRoot } from '../runtime/host/node/installation.ts';
import { jsonFilesIn, readVersionedJson } from './json-file.ts';
import {
  type Check,
  type Fault,
  keyOf,
  type Named,
  RESULTS_FORMAT,
  type Result,
  type Results,
  type Verdict,
} from './results.ts';
import { statedDigest } from './sidecars/digest.ts';

const VERDICTS_FORMAT = 1;

/** A run with none of the manual's text: what `fairway test --verdicts` writes. */
interface VerdictsFile {
  format: typeof VERDICTS_FORMAT;
  manual: Named;
  implementation: Named;
  /** By a row's key: "check verdict fault digest", where the digest is of the stated result, and "-" is none. */
  verdicts: Record<string, string>;
}

const digestOf = (expected: string): string => (expected && statedDigest([{ text: expected }])) || '-';

export function verdictsJson({ manual, implementation, results }: Results): string {
  const rows = results.filter(({ check }) => check !== 'syntax');
  const verdicts = Object.fromEntries(
    rows.map((row) => [keyOf(row), [row.check, row.verdict, row.fault ?? '-', digestOf(row.expected)].join(' ')]),
  );
  return `${JSON.stringify({ format: VERDICTS_FORMAT, manual, implementation, verdicts } satisfies VerdictsFile, null, 1)}\n`;
}

/** The stored runs of other implementations on this manual. A row whose code or stated result has changed is left out. */
export function storedVerdicts(manual: Manual, folder = join(packageRoot(), 'golden', 'verdicts')): Results[] {
  return jsonFilesIn(folder)
    .map((path) => readVersionedJson<VerdictsFile>(path, 'a file of verdicts', VERDICTS_FORMAT))
    .filter((file) => file.manual.name === manual.name && [file.manual.version, 'unknown'].includes(manual.version))
    .map((file) => ({
      format: RESULTS_FORMAT,
      manual: file.manual,
      implementation: file.implementation,
      results: rowsFrom(file, manual),
    }));
}

function rowsFrom(stored: VerdictsFile, { pages }: Manual): Result[] {
  const rowsOfBlock = (block: Block, example: Example): Result[] => {
    const own = example.results.filter((result) => result.block === block.id);
    return (own.length > 0 ? own : [undefined]).flatMap((result) => storedRow(stored, example, block, result) ?? []);
  };
  return pages.flatMap(({ blocks, examples }) =>
    examples.flatMap((example) =>
      blocks.filter(({ id }) => example.blocks.includes(id)).flatMap((block) => rowsOfBlock(block, example)),
    ),
  );
}

/** A block with no `result` of its own shares the verdict of one of its example's, or of an example that states none. */
function storedRow(
  { verdicts }: VerdictsFile,
  example: Example,
  { id, file, line }: Block,
  result: StatedResult | undefined,
): Result | undefined {
  const variant = result?.variant;
  const [check, verdict, fault, digest] = verdicts[keyOf({ id: originalId(id), variant })]?.split(' ') ?? [];
  const stated = result ? [result.text] : ['', ...example.results.map(({ text }) => text)];
  const expected = stated.find((text) => digestOf(text) === digest);
  if (expected === undefined) return undefined;
  const ruling = {
    check: check as Check,
    verdict: verdict as Verdict,
    fault: fault === '-' ? undefined : (fault as Fault),
  };
  return { id, file, line, variant, ...ruling, expected, actual: '', message: '', example: example.id };
}

/** The rows of every stored run on this manual, by key. */
export function originalsVerdicts(manual: Manual): Map<string, Result> {
  const rows = storedVerdicts(manual).flatMap(({ results }) => results.filter(({ verdict }) => verdict !== 'skip'));
  return new Map(rows.map((row) => [keyOf(row), row]));
}
