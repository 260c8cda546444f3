import type { Natives } from './natives.ts';

/** Each class with the value that glibc gives for true, since programs do print it. */
const CLASSES: Record<string, [members: RegExp, truth: number]> = {
  isupper: [/[A-Z]/, 256],
  islower: [/[a-z]/, 512],
  isalpha: [/[A-Za-z]/, 1024],
  isdigit: [/\d/, 2048],
  isxdigit: [/[\dA-Fa-f]/, 4096],
  isspace: [/[ \t-\r]/, 8192],
  isprint: [/[ -~]/, 16384],
  isgraph: [/[!-~]/, 32768],
  isblank: [/[ \t]/, 1],
  iscntrl: [/[\0-\x1f\x7f]/, 2],
  ispunct: [/[!-/:-@[-`{-~]/, 4],
  isalnum: [/[A-Za-z\d]/, 8],
  isascii: [/[\0-\x7f]/, 1],
};

export function toLower(byte: number): number {
  return byte >= 65 && byte <= 90 ? byte + 32 : byte;
}

export const CTYPE: Natives = {
  'int toupper(int)': (byte: number) => (byte >= 97 && byte <= 122 ? byte - 32 : byte),
  'int tolower(int)': toLower,
};

for (const [name, [members, truth]] of Object.entries(CLASSES)) {
  CTYPE[`int ${name}(int)`] = (byte: number) =>
    byte >= 0 && byte < 128 && members.test(String.fromCharCode(byte)) ? truth : 0;
}
