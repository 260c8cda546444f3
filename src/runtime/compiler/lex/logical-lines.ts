import { afterSpace, beforeSpace } from '../../library/ascii.ts';
import { CompileError, type Position } from '../errors.ts';
import { messages } from '../messages.ts';

/** One statement's text: continued lines are joined, and comments are blanked out. */
export class LogicalLine {
  text = '';
  /** The last line of the file that it takes up. */
  lastLine = 0;
  /** Where each part of `text` came from. */
  private readonly parts: { offset: number; start: Position }[] = [];

  append(text: string, start: Position): void {
    this.parts.push({ offset: this.text.length, start });
    this.text += text;
    this.lastLine = start.line;
  }

  positionAt(offset: number): Position {
    let low = 0;
    for (let high = this.parts.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.parts[middle].offset <= offset) low = middle;
      else high = middle - 1;
    }
    const { start, offset: partOffset } = this.parts[low];
    const { file, line, column, sourceLine } = start;
    return { file, line, column: column + offset - partOffset, sourceLine };
  }
}

const CHARACTER_CONSTANT = /'(?:\\.|[^'\\])'/y;

/** Blanks out comments line by line, remembering the string or comment that a line leaves open. */
class CommentBlanker {
  inString = false;
  openComment: Position | undefined;

  blank(text: string, start: Position): string {
    if (!this.openComment && !text.includes('/') && !text.endsWith('\\')) return text;
    let kept = '';
    for (let at = 0; at < text.length; ) {
      if (this.openComment) {
        const close = text.indexOf('*/', at);
        if (close < 0) break;
        kept += ' '.repeat(close + 2 - at);
        at = close + 2;
        this.openComment = undefined;
      } else if (!this.inString && text.startsWith('//', at)) break;
      else if (!this.inString && text.startsWith('/*', at)) {
        this.openComment = { ...start, column: start.column + at };
        kept += '  ';
        at += 2;
      } else {
        const end = this.passCode(text, at);
        kept += text.slice(at, end);
        at = end;
      }
    }
    return kept;
  }

  private passCode(text: string, at: number): number {
    if (text[at] === '"') this.inString = !this.inString;
    if (text[at] === '\\') return at + (text[at + 1] === '"' || this.inString ? 2 : 1);
    CHARACTER_CONSTANT.lastIndex = at;
    return !this.inString && text[at] === "'" && CHARACTER_CONSTANT.test(text) ? CHARACTER_CONSTANT.lastIndex : at + 1;
  }
}

function withoutTrailingSpace(text: string): string {
  return text.slice(0, beforeSpace(text));
}

export function logicalLines(file: string, lines: readonly string[], firstLine: number): LogicalLine[] {
  const found: LogicalLine[] = [];
  const comments = new CommentBlanker();
  let current: LogicalLine | undefined;
  let isOutput = false;
  for (const [index, sourceLine] of lines.entries()) {
    const indentation = afterSpace(sourceLine);
    const start: Position = { file, line: firstLine + index, column: indentation + 1, sourceLine };
    let text = withoutTrailingSpace(sourceLine.slice(indentation));
    if (!current) {
      isOutput = !comments.openComment && (text[0] === '@' || text[0] === '!');
      comments.inString = false;
    }
    // An output line has no comments.
    if (!isOutput) text = withoutTrailingSpace(comments.blank(text, start));
    if (!current && text === '') continue;
    if (!current) {
      current = new LogicalLine();
      found.push(current);
    }
    const isContinued = text.endsWith('\\');
    // Two backslashes continue a statement with a line break in it.
    if (!isOutput && text.endsWith('\\\\')) current.append(`${text.slice(0, -1)}n`, start);
    else current.append(isContinued ? text.slice(0, -1) : text, start);
    if (!isContinued) current = undefined;
  }
  if (comments.openComment) throw new CompileError(comments.openComment, messages.unclosedComment());
  return found;
}
