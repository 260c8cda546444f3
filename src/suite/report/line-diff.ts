import { asShown } from '../judge/compare.ts';

export interface DiffLine {
  sign: '-' | '+' | ' ';
  text: string;
}

const CONTEXT = 2;
const MOST_LINES = 40;
const MOST_COMPARED = 2000;
const WIDEST = 300;

/** The lines that differ, with a little context. Spaces at the ends of a changed line are made visible. */
export async function lineDiff(expected: string, actual: string): Promise<DiffLine[]> {
  const { diffArrays } = await import('diff');
  const shown = asShown(expected) === asShown(actual) ? [expected, actual] : [asShown(expected), asShown(actual)];
  const [before, after] = shown.map((text) => text.split('\n').slice(0, MOST_COMPARED));
  const all = diffArrays(before, after).flatMap(({ added, removed, value }) =>
    value.map((line): DiffLine => {
      const text = line.length > WIDEST ? `${line.slice(0, WIDEST)}...` : line;
      if (!added && !removed) return { sign: ' ', text };
      return {
        sign: added ? '+' : '-',
        text: text.replaceAll('\t', '→').replace(/^ +| +$/g, (spaces) => '·'.repeat(spaces.length)),
      };
    }),
  );
  const isNearChange = (index: number): boolean =>
    all.slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1).some(({ sign }) => sign !== ' ');
  const kept = all.flatMap((line, index): DiffLine[] => {
    if (isNearChange(index)) return [line];
    return isNearChange(index + 1) ? [{ sign: ' ', text: '...' }] : [];
  });
  return kept.length > MOST_LINES
    ? [...kept.slice(0, MOST_LINES), { sign: ' ', text: `... and ${kept.length - MOST_LINES} more lines` }]
    : kept;
}
