import { firstWord } from '../../rules/line-shapes.ts';

const CLOSERS: Record<string, string> = {
  '((': '))',
  'write-string': 'end-write-string',
  'begin-handler': 'end-handler',
  'request-handler': 'end-request-handler',
  'if-true': 'end-if',
  'start-loop': 'end-loop',
  'do-once': 'end-do-once',
};

/**
 * Some renderers run the last lines of a block together: "@Hi end-write-string print-out s". Where that leaves a
 * statement without its end, the last line is cut before and after each such end. Gives nothing if all is well.
 */
export function splitJoinedLines(lines: string[]): string[] | undefined {
  const words = lines.map(firstWord);
  const count = (word: string): number => words.filter((each) => each === word).length;
  const missing = Object.entries(CLOSERS).flatMap(([opener, closer]) => (count(opener) > count(closer) ? closer : []));
  const pieces: string[][] = [[]];
  for (const word of (lines.at(-1) ?? '').trim().split(' ')) {
    const piece = pieces[pieces.length - 1];
    const followsEnd = missing.includes(piece[0]) && piece.length === 1 && /^[a-z]+-[a-z]/.test(word);
    const startsSyntaxAgain = word === words[0] && piece.at(-1) === ']';
    if (piece.length > 0 && (missing.includes(word) || followsEnd || startsSyntaxAgain)) pieces.push([word]);
    else piece.push(word);
  }
  return pieces.length > 1 ? [...lines.slice(0, -1), ...pieces.map((piece) => piece.join(' '))] : undefined;
}
