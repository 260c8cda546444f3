import { fail, type Location } from '../../c/errors.ts';
import { scanQuoted } from '../../c/preprocess/lexer.ts';
import { trimAscii } from '../../library/ascii.ts';

export interface Line {
  text: string;
  at: Location;
  /** The number of its last line in the file. */
  endLine: number;
}

const isText = (line: string): boolean => line[0] === '@' || line[0] === '!';

/**
 * Vely reads a file line by line, C included. Each is trimmed, joined to the next if it ends in a backslash, and loses
 * its comments unless it is output text. Empty lines are left out.
 */
export function logicalLines(physical: readonly string[], start: Location): Line[] {
  const lines: Line[] = [];
  const comments = new CommentRemover();
  for (let index = 0; index < physical.length; index++) {
    const at = { file: start.file, line: start.line + index };
    const parts = [trimAscii(physical[index])];
    while (parts[parts.length - 1].endsWith('\\') && index + 1 < physical.length) {
      parts.push((parts.pop() as string).slice(0, -1), trimAscii(physical[++index]));
    }
    const joined = parts.join('');
    const text = isText(joined) ? joined : trimAscii(comments.strip(joined, at));
    if (text !== '') lines.push({ text, at, endLine: start.line + index });
  }
  if (comments.openedAt) fail(comments.openedAt, 'this comment is never closed');
  return lines;
}

class CommentRemover {
  openedAt: Location | undefined;

  strip(line: string, at: Location): string {
    let kept = '';
    for (let index = 0; index < line.length; ) {
      if (this.openedAt) {
        const close = line.indexOf('*/', index);
        if (close < 0) break;
        this.openedAt = undefined;
        kept += ' ';
        index = close + 2;
      } else if (line.startsWith('/*', index)) {
        this.openedAt = at;
        index += 2;
      } else {
        if (line.startsWith('//', index)) break;
        const end = line[index] === '"' || line[index] === "'" ? scanQuoted(line, index).end : index + 1;
        kept += line.slice(index, end);
        index = end;
      }
    }
    return kept;
  }
}

/** An `@` line as text and inline code in turn, starting and ending with text. */
export function splitInline(line: string, at: Location): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (let open = line.indexOf('<<'); open >= 0; open = line.indexOf('<<', start)) {
    while (line[open + 2] === '<') open++;
    const close = endOfInline(line, open + 2) ?? fail(at, 'this "<<" has no ">>"');
    pieces.push(line.slice(start, open), trimAscii(line.slice(open + 2, close)));
    start = close + 2;
  }
  return [...pieces, line.slice(start)];
}

function endOfInline(line: string, start: number): number | undefined {
  let depth = 0;
  for (let index = start; index < line.length; index++) {
    const character = line[index];
    if (character === '"' || character === "'") index = scanQuoted(line, index).end - 1;
    else if (character === '(') depth++;
    else if (character === ')') depth--;
    else if (depth <= 0 && line.startsWith('>>', index)) return index;
  }
  return undefined;
}
