import { isSpace } from '../../library/ascii.ts';
import { RequestError } from '../../request/errors.ts';
import type { Int } from '../../values/int.ts';
import { store8, store16, store32, store64, storeF32, storeF64 } from '../machine/access.ts';
import { low32 } from '../machine/integers.ts';
import { Pointer, readString, writeString, writeText } from '../machine/memory.ts';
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
  const skipSpace = (): void => {
    while (isSpace(text.charCodeAt(at))) at++;
  };
  const nextTarget = (): Pointer => {
    const target = targets.shift();
    if (target instanceof Pointer) return target;
    throw new RequestError('sscanf needs a pointer for each conversion');
  };
  for (const directive of format.matchAll(DIRECTIVE)) {
    const [written, discards, width, size, conversion, , , unknown] = directive;
    if (unknown) throw new RequestError('the format of sscanf has a conversion that Fairway does not know');
    if (conversion === 'n') storeInteger(nextTarget(), size, at);
    else if (isSpace(written.charCodeAt(0))) skipSpace();
    else {
      if (written[0] === '%' && !/^[c[]/.test(conversion ?? '')) skipSpace();
      if (at === text.length) return assigned || END_OF_INPUT;
      if (!conversion) {
        if (text[at++] !== written[0]) break;
        continue;
      }
      const { value, length } = scanField(text.slice(at, width ? at + Number(width) : undefined), directive);
      if (length === 0) break;
      at += length;
      if (discards) continue;
      if (typeof value === 'string') (conversion === 'c' ? writeText : writeString)(nextTarget(), value);
      else if (conversion in BASES) storeInteger(nextTarget(), size, value);
      else (size === 'l' ? storeF64 : storeF32)(nextTarget(), 0, value as number);
      assigned++;
    }
  }
  return assigned;
}

export const SCANNING: Natives = {
  'int sscanf(char *, char *, ...)': (text: Pointer, format: Pointer, ...targets: unknown[]) =>
    scan(readString(text), readString(format), targets),
};
