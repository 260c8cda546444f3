import { CHECKS, type Named, VERDICTS } from '../results.ts';
import type { History, RecordedRow, RecordedRun } from './model.ts';

export const HISTORY_FORMAT = 1;

/** `variant` is 0 where there is none. */
type StoredExample = [id: string, variant: number, stated: string, sketch: string];

interface StoredRun {
  manual: Named;
  implementation: Named;
  /** Indexes into the examples, as ranges: "0-41 97 43-60". */
  rows: string;
  /** The first letter of each row's check or verdict, with a count before a letter that repeats: "12pf3p". */
  checks: string;
  verdicts: string;
}

export interface StoredHistory {
  format: number;
  runs: StoredRun[];
  /** Each version of each example, once, however many runs have it. */
  examples: StoredExample[];
}

function packRanges(indexes: number[]): string {
  const ranges: [first: number, last: number][] = [];
  for (const index of indexes) {
    const range = ranges.at(-1);
    if (range?.[1] === index - 1) range[1] = index;
    else ranges.push([index, index]);
  }
  return ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(' ');
}

function unpackRanges(text: string, examples: StoredExample[]): StoredExample[] {
  return [...text.matchAll(/(\d+)(?:-(\d+))?/g)].flatMap(([, first, last = first]) => {
    if (Number(last) >= examples.length) throw new Error(`a run names example ${last}, which is not there`);
    return examples.slice(Number(first), Number(last) + 1);
  });
}

function packLetters(words: string[]): string {
  return words
    .map((word) => word[0])
    .join('')
    .replace(/(.)\1+/g, (run, letter) => `${run.length}${letter}`);
}

function unpackLetters<Word extends string>(text: string, words: readonly Word[], length: number): Word[] {
  const letters = text.replace(/(\d+)(\D)/g, (_, count, letter) => letter.repeat(Math.min(Number(count), length + 1)));
  const found = [...letters].map((letter) => words.find((word) => word[0] === letter));
  if (found.length !== length || found.includes(undefined)) {
    throw new Error('a run lacks a check and a verdict for each row');
  }
  return found as Word[];
}

/** JSON with a line for each run and each example, so that recording a run adds lines and changes few. */
export function formatHistory({ runs }: History): string {
  const examples = new Map<string, number>();
  const indexOf = ({ id, variant = 0, stated, sketch }: RecordedRow): number => {
    const line = JSON.stringify([id, variant, stated, sketch] satisfies StoredExample);
    if (!examples.has(line)) examples.set(line, examples.size);
    return examples.get(line) as number;
  };
  const lines = runs.map(({ manual, implementation, rows }) =>
    JSON.stringify({
      manual,
      implementation,
      rows: packRanges(rows.map(indexOf)),
      checks: packLetters(rows.map(({ check }) => check)),
      verdicts: packLetters(rows.map(({ verdict }) => verdict)),
    } satisfies StoredRun),
  );
  return `{"format":${HISTORY_FORMAT},\n"runs":[\n${lines.join(',\n')}\n],\n"examples":[\n${[...examples.keys()].join(',\n')}\n]}\n`;
}

/** Throws an `Error` that says what is damaged. */
export function unpackHistory({ runs, examples }: StoredHistory): History {
  const isExample = (example: unknown): boolean =>
    Array.isArray(example) && ['string', 'number', 'string', 'string'].every((type, at) => typeof example[at] === type);
  if (!Array.isArray(runs) || !Array.isArray(examples) || !examples.every(isExample)) {
    throw new Error('it lacks its lists of runs and examples');
  }
  return { runs: runs.map((run) => unpackRun(run, examples)) };
}

function unpackRun(run: StoredRun, examples: StoredExample[]): RecordedRun {
  const texts = [run?.manual?.name, run?.implementation?.name, run?.rows, run?.checks, run?.verdicts];
  if (texts.some((text) => typeof text !== 'string')) throw new Error('a run is incomplete');
  const present = unpackRanges(run.rows, examples);
  const checks = unpackLetters(run.checks, CHECKS, present.length);
  const verdicts = unpackLetters(run.verdicts, VERDICTS, present.length);
  const rows = present.map(([id, variant, stated, sketch], index): RecordedRow => {
    return {
      id,
      ...(variant === 0 ? {} : { variant }),
      stated,
      sketch,
      check: checks[index],
      verdict: verdicts[index],
    };
  });
  return { manual: run.manual, implementation: run.implementation, rows };
}
