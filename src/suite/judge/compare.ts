import type { StatedResult } from '../../../extract/model.ts';
import { dedent } from '../../../extract/readers/nodes.ts';
import { literally } from '../literally.ts';

/** What no page can state: the time of day, and the place in a source file that the page has no name for. */
const MOMENT = String.raw`\d{4}-\d\d-\d\d(?:[ T-]\d\d[:-]\d\d[:-]\d\d)?|(?:\w{3}, )?\d\d \w{3} \d{4} \d\d:\d\d:\d\d|\d\d:\d\d:\d\d`;
const SOURCE_PLACE = String.raw`[\w./-]+\.(?:golf|gliim|rim|vely):\d+`;
/** Process ids and random text. */
const CHANCE = String.raw`\b(?=\w*\d)\w{4,}\b`;
const VARYING: [pattern: string, matches: string][] = [
  [MOMENT, `(?:${MOMENT})`],
  [SOURCE_PLACE, SOURCE_PLACE],
  [CHANCE, String.raw`\w+`],
];
const GAP = /\s*(?:\.{3}|…)\s*/;

/** Text as a block on a page can show it: without common indentation, or what is invisible at the ends of lines. */
export function asShown(text: string): string {
  const lines = text.split('\n').map((line) => line.slice(0, line.search(/(?<![\s\0])[\s\0]*$/)));
  const shown = lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1);
  return dedent(shown).join('\n');
}

export type Comparison = 'same' | 'different' | 'layout-lost';

export interface Circumstances {
  /** What the example prints depends on the time, the process or chance. */
  varies: boolean;
  /** The page was saved as text, which may have lost its blank lines or joined its lines. */
  isSavedText: boolean;
}

/** `expected` is the result's text, or the value that its literal stands for. */
export function compare(
  result: StatedResult,
  expected: string,
  actual: string,
  { varies, isSavedText }: Circumstances,
): Comparison {
  // A value in quotes is given whole. Output is not: prose has no way to show a final line break.
  const isWhole = result.channel === 'variable' && (result.form !== 'block' || result.notation === 'literal');
  const [stated, found] = isWhole ? [expected, actual] : [asShown(expected), asShown(actual)];
  if (stated === found) return 'same';
  if (!result.exact && fitsPattern(stated, found, varies, result.channel === 'file')) return 'same';
  if (!isSavedText || isWhole) return 'different';
  const lines = found
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  return [lines.join('\n'), lines.join(' ')].includes(stated) ? 'layout-lost' : 'different';
}

/** `...` stands for any text. All else must be there, but for what varies from run to run. An excerpt is any whole lines. */
function fitsPattern(stated: string, found: string, varies: boolean, isExcerpt: boolean): boolean {
  const pieces = stated.split(GAP);
  let at = 0;
  return pieces.every((piece, index) => {
    const [isFirst, isLast] = [index === 0, index === pieces.length - 1];
    const pattern = new RegExp(
      `${isFirst ? '^' : ''}${varies ? withVaryingParts(piece) : literally(piece)}${isLast ? '$' : ''}`,
      isExcerpt ? 'gm' : 'g',
    );
    pattern.lastIndex = at;
    const fits = pattern.test(found);
    at = pattern.lastIndex;
    return fits;
  });
}

function withVaryingParts(text: string): string {
  const parts = new RegExp(`${VARYING.map(([pattern]) => `(${pattern})`).join('|')}|[\\s\\S]`, 'g');
  return text.replace(
    parts,
    (part, ...groups) => VARYING.find((_, index) => groups[index] !== undefined)?.[1] ?? literally(part),
  );
}
