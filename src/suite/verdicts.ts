import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { originalId } from '../../extract/ids.ts';
import type { Manual } from '../../extract/model.ts';
import { packageRoot } from '../runtime/host/node/installation.ts';
import { UserError } from '../runtime/user-error.ts';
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
import { statedDigest } from './sidecars/edits.ts';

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

function readVerdicts(path: string): VerdictsFile {
  const file: VerdictsFile = JSON.parse(readFileSync(path, 'utf8'));
  if (file.format !== VERDICTS_FORMAT) throw new UserError(`${path} is from a later Fairway: upgrade to read it`);
  return file;
}

/** The stored runs of other implementations on this manual. A row whose code or stated result has changed is left out. */
export function storedVerdicts(manual: Manual, folder = join(packageRoot(), 'golden', 'verdicts')): Results[] {
  const files = existsSync(folder)
    ? readdirSync(folder)
        .filter((name) => name.endsWith('.json'))
        .sort()
    : [];
  return files
    .map((name) => readVerdicts(join(folder, name)))
    .filter((file) => file.manual.name === manual.name && [file.manual.version, 'unknown'].includes(manual.version))
    .map((file) => ({
      format: RESULTS_FORMAT,
      manual: file.manual,
      implementation: file.implementation,
      results: rowsFrom(file, manual),
    }));
}

function rowsFrom({ verdicts }: VerdictsFile, manual: Manual): Result[] {
  return manual.pages.flatMap(({ blocks, examples }) =>
    examples.flatMap((example) =>
      blocks
        .filter(({ id }) => example.blocks.includes(id))
        .flatMap(({ id, file, line }) => {
          const own = example.results.filter(({ block }) => block === id);
          return (own.length > 0 ? own : [undefined]).flatMap((result): Result[] => {
            const [check, verdict, fault, digest] =
              verdicts[keyOf({ id: originalId(id), variant: result?.variant })]?.split(' ') ?? [];
            const expected = (result ? [result.text] : ['', ...example.results.map(({ text }) => text)]).find(
              (text) => digestOf(text) === digest,
            );
            if (expected === undefined) return [];
            const stored = {
              check: check as Check,
              verdict: verdict as Verdict,
              fault: fault === '-' ? undefined : (fault as Fault),
            };
            return [
              {
                id,
                file,
                line,
                variant: result?.variant,
                ...stored,
                expected,
                actual: '',
                message: '',
                example: example.id,
              },
            ];
          });
        }),
    ),
  );
}

/** The rows of every stored run on this manual, by key. */
export function originalsVerdicts(manual: Manual): Map<string, Result> {
  const rows = storedVerdicts(manual).flatMap(({ results }) => results.filter(({ verdict }) => verdict !== 'skip'));
  return new Map(rows.map((row) => [keyOf(row), row]));
}
