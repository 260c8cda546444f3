/** A block's opening line, and the statement that ends it. */
export type BlockShape = [opening: RegExp, end: string];

/** The statements that end the blocks which `lines` leave open. */
export function unendedBlocks(lines: string[], blocks: readonly BlockShape[]): string[] {
  const joined = lines.join('\n').replace(/\\\s*\n/g, ' ');
  const open: string[] = [];
  for (const line of joined.split('\n').map((text) => text.trim())) {
    const opened = blocks.find(([opening]) => opening.test(line));
    if (opened) open.push(opened[1]);
    // A wrong end is the page's mistake, and is left for the compiler to report.
    else if (/^(end-|\)\))/.test(line)) open.pop();
  }
  return open.reverse();
}
