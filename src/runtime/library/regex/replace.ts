import type { Regex, RegexMatch } from '../../host/compute.ts';

/** Fills in \1, \2 and so on. A second digit counts if there is such a group; a reference to no group stays. */
function expand(replacement: string, match: RegexMatch): string {
  return replacement.replace(/\\([1-9])(\d?)/g, (written: string, first: string, second: string) => {
    const ofBoth = second === '' ? undefined : match.group(Number(first + second));
    if (ofBoth !== undefined) return ofBoth;
    const ofFirst = match.group(Number(first));
    return ofFirst === undefined ? written : ofFirst + second;
  });
}

/** Counts the matches in `target`, or just the first, and replaces them if there is a `replacement`. */
export function replaceMatches(
  regex: Regex,
  target: string,
  replacement: string | undefined,
  onlyFirst: boolean,
): { count: number; text: string } {
  if (target === '') return { count: 0, text: '' };
  const hasReferences = replacement?.includes('\\');
  let count = 0;
  let text = '';
  let done = 0;
  for (const match of regex.matches(target)) {
    count++;
    if (replacement !== undefined) {
      text += target.slice(done, match.start) + (hasReferences ? expand(replacement, match) : replacement);
      done = match.end;
    }
    // Once a match reaches the end, the empty string after it is not another.
    if (onlyFirst || match.end === target.length) break;
  }
  return { count, text: text + target.slice(done) };
}
