import { argumentKinds, type FormatPiece, parseFormat, printf } from '../../library/c-printf.ts';
import { RequestError } from '../../request/errors.ts';
import type { Int } from '../../values/int.ts';
import { storePointer } from '../machine/access.ts';
import { readString, writeString } from '../machine/bytes.ts';
import { remainingArguments } from '../machine/calls.ts';
import type { Machine } from '../machine/machine.ts';
import { addressOf, type Block, NULL, newString, Pointer } from '../machine/memory.ts';
import type { Natives } from './natives.ts';

const literalFormats = new WeakMap<Block, FormatPiece[]>();

function piecesOf(format: Pointer): FormatPiece[] {
  if (format.block.origin !== 'literal' || format.offset !== 0) return parseFormat(readString(format));
  const pieces = literalFormats.get(format.block) ?? parseFormat(readString(format));
  literalFormats.set(format.block, pieces);
  return pieces;
}

function textOf(argument: unknown, limit: number | undefined): string {
  if (!(argument instanceof Pointer)) throw new RequestError('%s needs a string, but has a number');
  return argument === NULL ? '(null)' : readString(argument, limit);
}

/** What `printf` would print. */
export function formatted(format: Pointer, args: readonly unknown[]): string {
  const pieces = piecesOf(format);
  if (!pieces.some((piece) => typeof piece !== 'string' && piece.specifier === 'p'))
    return printf(pieces, args, textOf);
  const kinds = argumentKinds(pieces);
  const withAddresses = args.map((value, index) =>
    kinds[index] === 'pointer' && value instanceof Pointer ? addressOf(value) : value,
  );
  return printf(pieces, withAddresses, textOf);
}

/** Takes the text, and the arguments that come before the format. */
type Receiver = (machine: Machine, text: string, ...leading: never[]) => void;

/** A function of the printf family, and its twin that takes a `va_list`. */
export function printfFamily(name: string, leading: readonly string[], receive: Receiver): Natives {
  const parameters = [...leading, 'char *'].join(', ');
  const print = (machine: Machine, args: unknown[], values: unknown[]): number => {
    const text = formatted(args[leading.length] as Pointer, values);
    receive(machine, text, ...(args.slice(0, leading.length) as never[]));
    return text.length;
  };
  return {
    [`int ${name}(${parameters}, ...)`](...args: unknown[]): number {
      return print(this, args, args.slice(leading.length + 1));
    },
    [`int v${name}(${parameters}, va_list)`](...args: unknown[]): number {
      return print(this, args, remainingArguments(args[leading.length + 1] as Pointer));
    },
  };
}

export const PRINTING: Natives = {
  ...printfFamily('sprintf', ['char *'], (_, text, target: Pointer) => writeString(target, text)),
  ...printfFamily('asprintf', ['char **'], (_, text, target: Pointer) => storePointer(target, 0, newString(text))),
  ...printfFamily('snprintf', ['char *', 'size_t'], (_, text, target: Pointer, size: Int) => {
    if (size > 0) writeString(target, text.slice(0, Number(size) - 1));
  }),
};
