/** The statements that end the blocks which `lines` leave open. `blocks` has each one's opening line and its end. */
export function unendedBlocks(lines: string[], blocks: readonly [opening: RegExp, end: string][]): string[] {
  const open: string[] = [];
  for (const line of lines
    .join('\n')
    .replace(/\\\s*\n/g, ' ')
    .split('\n')
    .map((text) => text.trim())) {
    const opened = blocks.find(([opening]) => opening.test(line));
    if (opened) open.push(opened[1]);
    // A wrong end is the page's mistake, and is left for the compiler to report.
    else if (/^(end-|\)\))/.test(line)) open.pop();
  }
  return open.reverse();
}
