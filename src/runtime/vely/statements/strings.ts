import { store8, store64, storePointer } from '../../c/machine/access.ts';
import { readString, writeString } from '../../c/machine/bytes.ts';
import { allocate, NULL, type Pointer, step } from '../../c/machine/memory.ts';
import { afterSpace, beforeSpace, lowerAscii, trimAscii, upperAscii } from '../../library/ascii.ts';
import { RequestError } from '../../request/errors.ts';
import type { Int } from '../../values/int.ts';
import { newPointerArray } from '../runtime/arrays.ts';
import { borrowed } from '../table/borrowed.ts';
import {
  declared,
  edited,
  input,
  lengthOf,
  number,
  optionalNumber,
  optionalOutput,
  output,
  sizedBy,
  text,
  toggle,
} from '../table/clauses.ts';
import { statement, type VelyStatement } from '../table/statement.ts';
import { printed } from './output.ts';

/** The bounds of a part of `whole`, without the white space at its ends. */
function trimmedBounds(whole: string, from: number, to: number): [number, number] {
  const start = afterSpace(whole, from, to);
  return [start, beforeSpace(whole, start, to)];
}

/** Ends the string at `end`, and points to its part from `start`. */
function cutOut(string: Pointer, start: number, end: number): Pointer {
  store8(string, end, 0);
  return step(string, start);
}

function split(string: Pointer, delimiter: string): Pointer[] {
  if (delimiter === '') throw new RequestError('the delimiter of split-string is empty');
  const whole = readString(string);
  const pieces: Pointer[] = [];
  let isQuoted = false;
  for (let from = 0, at = 0; at <= whole.length; at++) {
    if (whole[at] === '"') isQuoted = !isQuoted;
    if (at < whole.length && (isQuoted || !whole.startsWith(delimiter, at))) continue;
    let [start, end] = trimmedBounds(whole, from, at);
    if (start < end && whole[start] === '"') start++;
    if (start < end && whole[end - 1] === '"') end--;
    pieces.push(cutOut(string, start, end));
    from = at + delimiter.length;
    at = from - 1;
  }
  return pieces;
}

/** Empty if the base is not from 2 to 36. */
function digitsOf(value: Int, base: Int = 10): string {
  return base >= 2 && base <= 36 ? BigInt(value).toString(Number(base)) : '';
}

const countSubstring = borrowed('count-substring');
const numberClauses = { subject: number, base: optionalNumber, bytesWritten: optionalOutput('number') };

export const stringStatements: VelyStatement[] = [
  statement({
    name: 'copy-string',
    clauses: { subject: sizedBy('length'), to: output('text'), length: optionalNumber, bytesWritten: lengthOf('to') },
    atMostOne: [['length', 'bytesWritten']],
    run: (_, { subject }) => ({ to: subject }),
  }),
  // A length that is defined on the spot is 0, so nothing is copied.
  statement({
    name: 'copy-string',
    clauses: { subject: text, to: output('text'), length: declared('number') },
    run: () => ({ to: '' }),
  }),
  statement({
    name: 'count-substring',
    clauses: { subject: input('buffer'), in: text, to: output('number'), caseInsensitive: toggle },
    run: (request, args) =>
      countSubstring.run(request, { ...args, subject: args.subject === NULL ? '' : readString(args.subject) }),
  }),
  statement({
    name: 'lower-string',
    clauses: { subject: edited() },
    run: (_, { subject }) => ({ subject: lowerAscii(subject) }),
  }),
  statement({
    name: 'upper-string',
    clauses: { subject: edited() },
    run: (_, { subject }) => ({ subject: upperAscii(subject) }),
  }),
  statement({
    name: 'trim-string',
    clauses: { subject: input('buffer'), length: optionalOutput('number'), result: optionalOutput('buffer') },
    run(_, { subject, result }) {
      const whole = readString(subject);
      const [start, end] = trimmedBounds(whole, 0, whole.length);
      if (end - start === whole.length) return { length: whole.length, result: subject };
      return {
        length: end - start,
        result: result ? cutOut(subject, start, end) : writeString(subject, trimAscii(whole)),
      };
    },
  }),
  statement({
    name: 'split-string',
    clauses: { subject: input('buffer'), with: text, to: output('pieces') },
    run(_, args) {
      const pieces = split(args.subject, args.with);
      const to = allocate(16, 'heap');
      storePointer(to, 0, newPointerArray(pieces));
      store64(to, 8, pieces.length);
      return { to };
    },
  }),
  // What no pointer reaches any more is collected, so there is nothing to do.
  statement({ name: 'split-string', clauses: { delete: input('pieces') } }),
  statement({
    name: 'num-string',
    clauses: { ...numberClauses, to: optionalOutput('text') },
    run(request, { subject, base, to }) {
      const digits = digitsOf(subject, base);
      return to ? { to: digits || NULL, bytesWritten: digits.length } : printed(request, digits);
    },
  }),
  statement({
    name: 'num-string',
    clauses: { ...numberClauses, to: input('buffer'), length: number },
    run(_, { subject, base, to, length }) {
      const digits = digitsOf(subject, base);
      if (digits.length >= length) return { bytesWritten: 0 };
      writeString(to, digits);
      return { bytesWritten: digits.length };
    },
  }),
];
