import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fnv1a } from '../src/runtime/library/fnv.ts';
import { literally } from '../src/suite/literally.ts';

export interface Mutant {
  file: string;
  line: number;
  from: string;
  to: string;
  /** The whole file, with the change. */
  source: string;
}

const STATEMENTS = 'src/runtime/statements';

const SWAPS: Record<string, string> = {
  ' === ': ' !== ',
  ' !== ': ' === ',
  ' < ': ' <= ',
  ' <= ': ' < ',
  ' > ': ' >= ',
  ' >= ': ' > ',
  ' && ': ' || ',
  ' || ': ' && ',
  ' + ': ' - ',
  ' - ': ' + ',
  '(!': '(',
  'Status.OKAY': 'Status.ERR_FAILED',
  'Status.ERR_EXIST': 'Status.OKAY',
};

const SWAPPABLE = new RegExp(Object.keys(SWAPS).map(literally).join('|'), 'g');
const COMMENT = /^\s*(\/[/*]|\*)/;

function mutantsOf(file: string, seed: string): Mutant[] {
  const lines = readFileSync(file, 'utf8').split('\n');
  const ranked = lines.flatMap((text, index) =>
    [...(COMMENT.test(text) ? [] : text.matchAll(SWAPPABLE))].map(({ 0: from, index: at }) => {
      const changed = text.slice(0, at) + SWAPS[from] + text.slice(at + from.length);
      const source = lines.with(index, changed).join('\n');
      // Its rank rests on its own line, so that edits elsewhere do not reshuffle the choice. The seed goes first:
      // a last byte barely moves the high bits of FNV, so seeds 1 to 9 would all choose alike.
      const order = fnv1a(Buffer.from(seed + changed.trim()));
      return { order, file, line: index + 1, from, to: SWAPS[from], source };
    }),
  );
  return ranked.sort((a, b) => a.order - b.order);
}

/** Small faults in the statements' code, chosen by `seed` and not by hand, from each file in turn. */
export function chooseMutants(count: number, seed: string): Mutant[] {
  const byFile = readdirSync(STATEMENTS, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .sort()
    .map((name) => mutantsOf(join(STATEMENTS, name), seed));
  const rounds = Array.from({ length: count }, (_, round) => byFile.flatMap((mutants) => mutants[round] ?? []));
  return rounds.flat().slice(0, count);
}
