/** A string literal, as Golf and C both write it. */
export function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}

const ESCAPES: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', '\n': '' };
const LITERAL = /"((?:[^"\\]|\\.)*)"/gs;

/** The value of one string literal, or of several side by side. Nothing, if `source` is anything else. */
export function unquoted(source: string): string | undefined {
  const pieces = [...source.matchAll(LITERAL)];
  if (pieces.length === 0 || /[^\s\\]/.test(source.replace(LITERAL, ''))) return undefined;
  const decode = (_: string, hex?: string, octal?: string, other = ''): string => {
    if (hex ?? octal) return String.fromCharCode(Number.parseInt(hex ?? octal ?? '', hex ? 16 : 8) & 0xff);
    return ESCAPES[other] ?? other;
  };
  return pieces.map(([, text]) => text.replace(/\\(?:x([\da-fA-F]+)|([0-7]{1,3})|(.))/gs, decode)).join('');
}
