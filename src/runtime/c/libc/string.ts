import { lowerAscii } from '../../library/ascii.ts';
import type { Int } from '../../values/int.ts';
import { loadI8, loadPointer, loadU8, store8, storePointer } from '../machine/access.ts';
import { copy, fill, readBytes, readString, readText, stringLength, writeString } from '../machine/bytes.ts';
import { allocate, NULL, newString, type Pointer, step } from '../machine/memory.ts';
import { toLower } from './ctype.ts';
import type { Natives } from './natives.ts';

const UNLIMITED = Number.POSITIVE_INFINITY;

/** As in glibc, the result is the difference of the first bytes that differ. */
function compareStrings(left: Pointer, right: Pointer, limit: Int = UNLIMITED, ignoresCase = false): number {
  for (let index = 0; index < limit; index++) {
    const one = loadU8(left, index);
    const other = loadU8(right, index);
    const difference = ignoresCase ? toLower(one) - toLower(other) : one - other;
    if (difference !== 0 || one === 0) return difference;
  }
  return 0;
}

function compareMemory(left: Pointer, right: Pointer, size: Int): number {
  const [one, other] = [readBytes(left, size), readBytes(right, size)];
  const index = one.findIndex((byte, at) => byte !== other[at]);
  return index < 0 ? 0 : one[index] - other[index];
}

function found(start: Pointer, index: number): Pointer {
  return index < 0 ? NULL : step(start, index);
}

/** The length of the start of `text` whose bytes are all in `set`, or all outside it. It reads no further. */
function span(text: Pointer, set: string, inside: boolean): number {
  for (let length = 0; ; length++) {
    const byte = loadU8(text, length);
    if (byte === 0 || set.includes(String.fromCharCode(byte)) !== inside) return length;
  }
}

function findAny(text: Pointer, set: string): Pointer {
  const length = span(text, set, false);
  return found(text, loadU8(text, length) === 0 && set !== '\0' ? -1 : length);
}

/** Reads only as far as the match, so that a loop over the matches in a long text stays linear. */
function findText(text: Pointer, part: string, fold = (window: string): string => window): Pointer {
  for (let size = 256 + part.length; ; size *= 2) {
    const window = readString(text, size);
    const index = fold(window).indexOf(fold(part));
    if (index >= 0 || window.length < size) return found(text, index);
  }
}

function copyString(target: Pointer, source: Pointer): Pointer {
  return copy(target, source, stringLength(source) + 1);
}

function copyPadded(target: Pointer, source: Pointer, size: Int): Pointer {
  const length = stringLength(source, size);
  fill(step(target, length), 0, Number(size) - length);
  return copy(target, source, length);
}

function append(target: Pointer, source: Pointer, limit?: Int): Pointer {
  writeString(step(target, stringLength(target)), readString(source, limit));
  return target;
}

/** Cuts the text that `cursor` points to at its first delimiter, and moves `cursor` past that. */
function separate(cursor: Pointer, delimiters: Pointer): Pointer {
  const start = loadPointer(cursor, 0);
  if (start === NULL) return NULL;
  const end = findAny(start, readString(delimiters));
  if (end !== NULL) store8(end, 0, 0);
  storePointer(cursor, 0, end === NULL ? NULL : step(end, 1));
  return start;
}

function nextToken(text: Pointer, delimiters: Pointer, cursor: Pointer): Pointer {
  const rest = text === NULL ? loadPointer(cursor, 0) : text;
  if (rest === NULL) return NULL;
  const start = storePointer(cursor, 0, step(rest, span(rest, readString(delimiters), true)));
  return loadI8(start, 0) === 0 ? NULL : separate(cursor, delimiters);
}

const newTokenCursor = (): Pointer => allocate(8);
const asText = (byte: number): string => String.fromCharCode(byte & 0xff);

export const STRING: Natives = {
  'size_t strlen(char *)': stringLength,
  'size_t strnlen(char *, size_t)': stringLength,
  'int strcmp(char *, char *)': compareStrings,
  'int strcoll(char *, char *)': compareStrings,
  'int strncmp(char *, char *, size_t)': compareStrings,
  'int strcasecmp(char *, char *)': (left: Pointer, right: Pointer) => compareStrings(left, right, UNLIMITED, true),
  'int strncasecmp(char *, char *, size_t)': (left: Pointer, right: Pointer, limit: Int) =>
    compareStrings(left, right, limit, true),
  'char *strcpy(char *, char *)': copyString,
  'char *stpcpy(char *, char *)': (target: Pointer, source: Pointer) =>
    step(copyString(target, source), stringLength(target)),
  'char *strncpy(char *, char *, size_t)': copyPadded,
  'char *strcat(char *, char *)': append,
  'char *strncat(char *, char *, size_t)': append,
  'char *strdup(char *)': (text: Pointer) => newString(readString(text)),
  'char *strndup(char *, size_t)': (text: Pointer, limit: Int) => newString(readString(text, limit)),
  'char *strchr(char *, int)': (text: Pointer, byte: number) => findAny(text, asText(byte)),
  'char *strchrnul(char *, int)': (text: Pointer, byte: number) => step(text, span(text, asText(byte), false)),
  'char *strrchr(char *, int)': (text: Pointer, byte: number) =>
    found(text, `${readString(text)}\0`.lastIndexOf(asText(byte))),
  'char *strstr(char *, char *)': (text: Pointer, part: Pointer) => findText(text, readString(part)),
  'char *strcasestr(char *, char *)': (text: Pointer, part: Pointer) => findText(text, readString(part), lowerAscii),
  'char *strpbrk(char *, char *)': (text: Pointer, set: Pointer) => findAny(text, readString(set)),
  'size_t strspn(char *, char *)': (text: Pointer, set: Pointer) => span(text, readString(set), true),
  'size_t strcspn(char *, char *)': (text: Pointer, set: Pointer) => span(text, readString(set), false),
  'char *strsep(char **, char *)': separate,
  'char *strtok_r(char *, char *, char **)': nextToken,
  'char *strtok(char *, char *)'(text: Pointer, delimiters: Pointer): Pointer {
    return nextToken(text, delimiters, this.static(newTokenCursor));
  },
  'void *memcpy(void *, void *, size_t)': copy,
  'void *memmove(void *, void *, size_t)': copy,
  'void *memset(void *, int, size_t)': fill,
  'void bzero(void *, size_t)': (target: Pointer, size: Int) => fill(target, 0, size),
  'int memcmp(void *, void *, size_t)': compareMemory,
  'void *memchr(void *, int, size_t)': (start: Pointer, byte: number, size: Int) =>
    found(start, readBytes(start, size).indexOf(byte & 0xff)),
  'void *memrchr(void *, int, size_t)': (start: Pointer, byte: number, size: Int) =>
    found(start, readBytes(start, size).lastIndexOf(byte & 0xff)),
  'void *memmem(void *, size_t, void *, size_t)': (start: Pointer, size: Int, part: Pointer, partSize: Int) =>
    found(start, readText(start, size).indexOf(readText(part, partSize))),
};
