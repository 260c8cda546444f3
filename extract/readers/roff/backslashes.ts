/**
 * Vely's and Golf's pages escape only the last backslash of a run, so that `\\e1` means `\\1`. A page is of that sort
 * if it is in their section of the manual, writes a backslash as `\e`, and never doubles one in the usual way.
 */
export function repairBackslashes(page: string): string {
  const isUnderEscaped =
    /^\.TH \S+ "?2(?:gg|vv|rim)\b/m.test(page) &&
    /\\e|(?<!\\)\\\\\\$/m.test(page) &&
    !/(?<!\\)(?:\\\\)+[^\\e\n]/.test(page);
  if (!isUnderEscaped) return page;
  return page.replace(/(\\+)(e|\[char92\]|\n)?/g, (run: string, slashes: string, end?: string) => {
    if (end === '\n') return `${'\\e'.repeat(Math.max(slashes.length - 1, 1))}\n`;
    return end === undefined ? run : '\\e'.repeat(slashes.length);
  });
}

/** Roff shows such a page's `\\e1` as `\e1`. This undoes that in text that was rendered under the given header. */
export function restoreRenderedBackslashes(text: string, header: string): string {
  if (!/\(2(?:gg|vv)\)/.test(header)) return text;
  return text.replace(/(\\+)(e?)/g, (run: string, slashes: string, e: string) => (e ? slashes + slashes : run));
}
