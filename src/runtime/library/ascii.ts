// Case and white space as C knows them: bytes above 127 have neither.

const NOT_ASCII = /[^\x00-\x7f]/;

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

export function isSpace(byte: number): boolean {
  return byte === 32 || (byte >= 9 && byte <= 13);
}

export function lowerAscii(text: string): string {
  return isAscii(text) ? text.toLowerCase() : text.replace(/[A-Z]+/g, (run) => run.toLowerCase());
}

export function upperAscii(text: string): string {
  return isAscii(text) ? text.toUpperCase() : text.replace(/[a-z]+/g, (run) => run.toUpperCase());
}

/** Where the white space that begins at `from` ends, at `to` at the latest. */
export function afterSpace(text: string, from = 0, to = text.length): number {
  let start = from;
  while (start < to && isSpace(text.charCodeAt(start))) start++;
  return start;
}

/** Where the white space that ends at `to` begins, at `from` at the earliest. */
export function beforeSpace(text: string, from = 0, to = text.length): number {
  let end = to;
  while (end > from && isSpace(text.charCodeAt(end - 1))) end--;
  return end;
}

export function trimAscii(text: string): string {
  const start = afterSpace(text);
  return text.slice(start, beforeSpace(text, start));
}

/** The text before the first NUL, which is all that a C function would see. */
export function beforeNul(text: string): string {
  const end = text.indexOf('\0');
  return end < 0 ? text : text.slice(0, end);
}
