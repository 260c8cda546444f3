import { trimAscii } from '../../library/ascii.ts';
import { input, output, status } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import { Status } from '../../values/status.ts';
import { Str } from '../../values/str.ts';

interface SplitString {
  readonly type: 'split-string';
  pieces: Str[];
}

declare module '../../values/types.ts' {
  interface ValueTypes {
    'split-string': SplitString;
  }
}

function cleanPiece(raw: string): Str {
  const piece = trimAscii(raw);
  const start = Number(piece.startsWith('"'));
  return new Str(piece.slice(start, piece.length > start && piece.endsWith('"') ? -1 : undefined));
}

/** A delimiter between double quotes does not split. */
function split(text: string, delimiter: string): Str[] {
  const pieces: Str[] = [];
  let start = 0;
  let quote = text.indexOf('"');
  let at = delimiter === '' ? -1 : text.indexOf(delimiter);
  while (at >= 0) {
    if (quote >= 0 && quote < at) {
      const close = text.indexOf('"', quote + 1);
      if (close < 0) break;
      quote = text.indexOf('"', close + 1);
      if (at < close) at = text.indexOf(delimiter, close + 1);
      continue;
    }
    pieces.push(cleanPiece(text.slice(start, at)));
    start = at + delimiter.length;
    if (quote >= 0 && quote < start) quote = text.indexOf('"', start);
    at = text.indexOf(delimiter, start);
  }
  pieces.push(cleanPiece(text.slice(start)));
  return pieces;
}

const splitString = statement({
  name: 'split-string',
  clauses: {
    subject: input('string'),
    with: input('string'),
    to: output('split-string').fresh(),
    count: output('number').optional(),
  },
  run(_request, args) {
    const pieces = split(args.subject.text, args.with.text);
    return { to: { type: 'split-string' as const, pieces }, count: pieces.length };
  },
});

const deleteSplitString = statement({
  name: 'split-string',
  clauses: { delete: input('split-string') },
  run(_request, args) {
    args.delete.pieces = [];
  },
});

const readSplit = statement({
  name: 'read-split',
  clauses: { subject: input('number'), from: input('split-string'), to: output('string'), status: status() },
  run(_request, { subject, from }) {
    const isThere = subject >= 1 && subject <= from.pieces.length;
    if (!isThere) return { to: Str.EMPTY, status: Status.ERR_OVERFLOW };
    return { to: from.pieces[(subject as number) - 1], status: Status.OKAY };
  },
});

export const splittingEntries = [splitString, deleteSplitString, readSplit];
