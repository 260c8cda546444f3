import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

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

const SITE = new RegExp(
  Object.keys(SWAPS)
    .map((text) => text.replace(/[^\w ]/g, '\\$&'))
    .join('|'),
  'g',
);

/** FNV-1a. A mutant's rank rests on its own line, so that edits elsewhere do not reshuffle the choice. */
function rank(text: string): number {
  let hash = 0x811c9dc5;
  for (const byte of Buffer.from(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  return hash >>> 0;
}

function mutantsOf(file: string, seed: string): Mutant[] {
  const lines = readFileSync(file, 'utf8').split('\n');
  const ranked = lines.flatMap((text, index) =>
    [...(/^\s*(\/[/*]|\*)/.test(text) ? [] : text.matchAll(SITE))].map(({ 0: from, index: at }) => {
      const changed = text.slice(0, at) + SWAPS[from] + text.slice(at + from.length);
      const source = lines.with(index, changed).join('\n');
      return { order: rank(changed.trim() + seed), file, line: index + 1, from, to: SWAPS[from], source };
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
