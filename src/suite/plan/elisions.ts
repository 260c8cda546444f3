import type { Line } from './draft.ts';

const ONLY_DOTS = /^\s*(\.{2,}|…)\s*(\/\/.*)?$/;
/** A statement that is cut short just where its value would be. */
const NO_VALUE = /^\s*[a-z].*=\s*(\.{3}|…)\s*$/;
const TRAILING_DOTS = /^(\s*[a-z][^"]*(?:"[^"]*"[^"]*)*?)\s(?:\.{3}|…)\s*$/;

/** Turns `...` into a comment, so that every line keeps its number. Says whether there was any. */
export function dropElisions(lines: Line[]): boolean {
  let found = false;
  for (const [index, line] of lines.entries()) {
    const { text } = line;
    const continuesText = /\\\s*$/.test(lines[index - 1]?.text ?? '');
    if (continuesText || !/\.\.|…/.test(text) || /\bunquoted\b/.test(text)) continue;
    if (ONLY_DOTS.test(text) || NO_VALUE.test(text)) line.text = text.replace(/^\s*/, '$&// ');
    else if (!text.includes('//')) line.text = text.replace(TRAILING_DOTS, '$1 // ...');
    found ||= line.text !== text;
  }
  return found;
}

/** The same for a sentence after a program's last handler, where the page forgot to end the block. */
export function dropClosingProse(lines: Line[]): boolean {
  const end = lines.findLastIndex(({ text }) => /^\s*(end-handler|%%)\s*$/.test(text));
  const prose = lines
    .slice(end < 0 ? lines.length : end + 1)
    .filter(({ text }) => /^\s*[A-Z][a-z]* .*[.:]\s*$/.test(text));
  for (const line of prose) line.text = `// ${line.text}`;
  return prose.length > 0;
}

/** A fragment that ends no query means one with no output to stand alone, and not to hold the lines after it. */
export function endBareQueries(lines: Line[]): boolean {
  if (lines.some(({ text }) => /^\s*end-(query|loop)\b/.test(text))) return false;
  const before = lines.length;
  let statement = '';
  for (let index = 0; index < lines.length; index++) {
    statement += lines[index].text;
    if (/\\\s*$/.test(statement)) continue;
    const isBare = /^\s*run-(prepared-)?query\b/.test(statement) && !/\b(no-loop|output)\b/.test(statement);
    if (isBare) lines.splice(++index, 0, { text: 'end-query' });
    statement = '';
  }
  return lines.length > before;
}
