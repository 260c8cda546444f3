import { parseArgs } from 'node:util';
import { UserError } from '../user-error.ts';

/** A command's flags by name, and whether each takes a value. A name of one letter is written `-x`, others `--name`. */
export type FlagTable = Record<string, 'value' | 'switch'>;

export type Flags<Table extends FlagTable> = { [Name in keyof Table]?: Table[Name] extends 'value' ? string : true };

/** Reads flags as getopt does, so a value may start with a hyphen and a long name may be cut short. */
export function parseFlags<const Table extends FlagTable>(
  args: string[],
  table: Table,
): { flags: Flags<Table>; operands: string[] } {
  const names = Object.keys(table);
  const inFull = (arg: string): string =>
    arg.replace(/^--([\w-]+)/, (written, start) => {
      const candidates = names.filter((name) => name.startsWith(start));
      return candidates.length === 1 ? `--${candidates[0]}` : written;
    });
  const typeOf = (name: string): 'string' | 'boolean' => (table[name] === 'value' ? 'string' : 'boolean');
  const options = Object.fromEntries(names.map((name) => [name, { type: typeOf(name) }]));
  const { tokens, positionals } = parseArgs({ args: args.map(inFull), options, strict: false, tokens: true });
  const flags: Record<string, string | true> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!names.includes(token.name)) throw new UserError(`there is no option ${token.rawName}`);
    const takesValue = table[token.name] === 'value';
    if (takesValue !== (token.value !== undefined)) {
      throw new UserError(`${token.rawName} ${takesValue ? 'needs a' : 'takes no'} value`);
    }
    flags[token.name] = token.value ?? true;
  }
  return { flags: flags as Flags<Table>, operands: positionals };
}

export function wholeNumber(flag: string, value: string, least = 0): number {
  if (/^\d{1,15}$/.test(value) && Number(value) >= least) return Number(value);
  throw new UserError(`${flag} takes a whole number from ${least} up, not "${value}"`);
}

const WORD = /(?:[^\s'"\\]|\\.|'[^']*'|"(?:[^"\\]|\\.)*")+|(\S)/gs;
const QUOTED = /\\(.)|'([^']*)'|"((?:[^"\\]|\\.)*)"/gs;

/** Splits text into words as a shell does, with quotes and backslashes; nothing in it is expanded or run. */
export function shellWords(text: string): string[] {
  return [...text.matchAll(WORD)].map(([word, stray]) => {
    if (stray) throw new UserError(`a quote is not closed in: ${text}`);
    return word.replace(
      QUOTED,
      (_, escaped, single, double) => escaped ?? single ?? double.replace(/\\([$`"\\])/g, '$1'),
    );
  });
}
