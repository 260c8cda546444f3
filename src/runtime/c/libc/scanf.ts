import { afterSpace, isSpace } from '../../library/ascii.ts';
import { RequestError } from '../../request/errors.ts';
import type { Int } from '../../values/int.ts';
import { store8, store16, store32, store64, storeF32, storeF64 } from '../machine/access.ts';
import { readString, writeString, writeText } from '../machine/bytes.ts';
import { low32 } from '../machine/integers.ts';
import { Pointer } from '../machine/memory.ts';
import type { Natives } from './natives.ts';
import { type Scanned, scanInteger, scanReal } from './numbers.ts';

const DIRECTIVE = /%(\*?)(\d*)(hh|ll|[hljzt]?)([diuoxXfFeEgGscn]|\[(\^?)(\]?[^\]]*)\])|%%|[^%]|(%)/g;
const BASES: Readonly<Record<string, number>> = { d: 10, u: 10, i: 0, o: 8, x: 16, X: 16 };
const END_OF_INPUT = -1;

function storeInteger(target: Pointer, size: string, value: Int): void {
  if (size === 'hh') store8(target, 0, low32(value));
  else if (size === 'h') store16(target, 0, low32(value));
  else if (size === '') store32(target, 0, low32(value));
  else store64(target, 0, value);
}

function store(target: Pointer, conversion: string, size: string, value: Int | string): void {
  if (conversion === 'c') writeText(target, value as string);
  else if (typeof value === 'string') writeString(target, value);
  else if (conversion in BASES) storeInteger(target, size, value);
  else if (size === 'l') storeF64(target, 0, value as number);
  else storeF32(target, 0, value as number);
}

function inSet(set: string, character: string): boolean {
  return [...set.matchAll(/(.)-(.)|./gs)].some(([one, low, high]) =>
    low ? character >= low && character <= high : character === one,
  );
}

/** The longest start of `field` that a conversion takes. */
function scanField(field: string, [, , width, , conversion, negated, set]: string[]): Scanned<Int | string> {
  if (conversion in BASES) return scanInteger(field, BASES[conversion], 'di'.includes(conversion));
  if ('fFeEgG'.includes(conversion)) return scanReal(field);
  let length = conversion === 'c' ? Math.min(field.length, Number(width || 1)) : 0;
  const takes = (character: string): boolean =>
    conversion === 's' ? !isSpace(character.charCodeAt(0)) : inSet(set, character) !== (negated === '^');
  while (conversion !== 'c' && length < field.length && takes(field[length])) length++;
  return { value: field.slice(0, length), length };
}

function scan(text: string, format: string, targets: unknown[]): number {
  let at = 0;
  let assigned = 0;
  const nextTarget = (): Pointer => {
    const target = targets.shift();
    if (target instanceof Pointer) return target;
    throw new RequestError('sscanf needs a pointer for each conversion');
  };
  for (const directive of format.matchAll(DIRECTIVE)) {
    const [written, discards, width, size, conversion, , , unknown] = directive;
    if (unknown) throw new RequestError('the format of sscanf has a conversion that Fairway does not know');
    if (conversion === 'n') {
      if (!discards) storeInteger(nextTarget(), size, at);
    } else if (isSpace(written.charCodeAt(0))) at = afterSpace(text, at);
    else {
      if (written[0] === '%' && !/^[c[]/.test(conversion ?? '')) at = afterSpace(text, at);
      if (at === text.length) return assigned || END_OF_INPUT;
      if (!conversion) {
        if (text[at++] !== written[0]) break;
        continue;
      }
      const { value, length } = scanField(text.slice(at, width ? at + Number(width) : undefined), directive);
      if (length === 0) break;
      at += length;
      if (discards) continue;
      store(nextTarget(), conversion, size, value);
      assigned++;
    }
  }
  return assigned;
}

export const SCANNING: Natives = {
  'int sscanf(char *, char *, ...)': (text: Pointer, format: Pointer, ...targets: unknown[]) =>
    scan(readString(text), readString(format), targets),
};
