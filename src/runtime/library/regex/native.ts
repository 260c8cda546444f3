import type { Regex, RegexMatch } from '../../host/compute.ts';
import { decodeUtf8, encodeUtf8 } from '../../values/latin1.ts';
import { isAscii } from '../ascii.ts';
import type { Translation } from './translate.ts';

function unchanged(text: string): string {
  return text;
}

/** Runs a translated pattern on JavaScript's own engine. */
export function compileNative({ sources, flags, isUtf }: Translation): Regex {
  const forAscii = new RegExp(sources.ascii, flags);
  let forAny: RegExp | undefined;
  return {
    matches(target: string): Iterable<RegexMatch> {
      if (isAscii(target)) return search(forAscii, target, unchanged);
      forAny ??= new RegExp(sources.unicode, flags);
      if (!isUtf) return search(forAny, target, unchanged);
      const unicode = decodeUtf8(target);
      // Nothing matches in a target that is not valid UTF-8.
      return encodeUtf8(unicode) === target ? search(forAny, unicode, encodeUtf8) : [];
    },
  };
}

function isWide(text: string, index: number): boolean {
  return (text.codePointAt(index) ?? 0) > 0xffff;
}

function* search(pattern: RegExp, text: string, toBytes: (text: string) => string): Iterable<RegexMatch> {
  let done = 0;
  let end = 0;
  for (let from = 0; from <= text.length; ) {
    pattern.lastIndex = from;
    const found = pattern.exec(text);
    if (!found) return;
    from = found.index + 1;
    // V8 tries assertions between the halves of a surrogate pair.
    if (isWide(text, found.index - 1)) continue;
    const start = end + toBytes(text.slice(done, found.index)).length;
    done = pattern.lastIndex;
    end = start + toBytes(found[0]).length;
    yield { start, end, group: (number) => (number < found.length ? toBytes(found[number] ?? '') : undefined) };
    from = end > start ? done : done + (isWide(text, done) ? 2 : 1);
  }
}
