import type { SourceFile } from '../../program.ts';
import { CompileError, type Position } from '../errors.ts';
import { messages } from '../messages.ts';
import { closingQuote } from './literals.ts';
import { type LogicalLine, logicalLines } from './logical-lines.ts';
import { Scanner } from './scanner.ts';
import { sourceLines } from './source-text.ts';

/** Text to print, or a statement to parse. */
export type Piece = { text: string; position: Position } | Scanner;

/** A file as a run of pieces. An output line gives its text, and a piece for each statement inlined in it. */
export function lex(file: SourceFile): Piece[] {
  return logicalLines(file.path, sourceLines(file), file.firstLine ?? 1).flatMap((line): Piece[] => {
    if (line.text[0] === '!') return [{ text: `${line.text.slice(1)}\n`, position: line.positionAt(0) }];
    return line.text[0] === '@' ? splitOutputLine(line) : [new Scanner(line, 0, line.text.length)];
  });
}

function splitOutputLine(line: LogicalLine): Piece[] {
  const { text } = line;
  const pieces: Piece[] = [];
  let done = 1;
  for (let open = text.indexOf('<<', done); open >= 0; open = text.indexOf('<<', done)) {
    while (text[open + 2] === '<') open++;
    const close = endOfInlineCode(text, open + 2);
    if (close < 0) throw new CompileError(line.positionAt(open), messages.unclosedInlineCode());
    pieces.push({ text: text.slice(done, open), position: line.positionAt(done) }, new Scanner(line, open + 2, close));
    done = close + 2;
  }
  pieces.push({ text: `${text.slice(done)}\n`, position: line.positionAt(done) });
  return pieces;
}

function endOfInlineCode(text: string, from: number): number {
  for (let at = from; at < text.length; at++) {
    if (text.startsWith('>>', at)) return at;
    if (text[at] !== '"' && text[at] !== "'") continue;
    const close = closingQuote(text, at);
    // The parser has the better message for a string that is left open.
    if (close < 0) return text.indexOf('>>', at);
    at = close;
  }
  return -1;
}
