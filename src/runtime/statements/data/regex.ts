import type { ComputeHost, Regex, RegexOptions } from '../../host/compute.ts';
import { replaceMatches } from '../../library/regex/replace.ts';
import { perProcess } from '../../request/request.ts';
import { flag, input, output, toggle } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import { Str } from '../../values/str.ts';

const PATTERNS_KEPT = 256;

/** Patterns are compiled once whether or not the program asks for that. By their options, then their text. */
const compiledPatterns = perProcess(() => Array.from({ length: 4 }, () => new Map<string, Regex>()));

function compile(host: ComputeHost, kept: Map<string, Regex>[], pattern: string, options: RegexOptions): Regex {
  const patterns = kept[2 * Number(options.ignoresCase) + Number(options.isUtf)];
  let regex = patterns.get(pattern);
  if (!regex) {
    regex = host.compileRegex(pattern, options);
    if (patterns.size === PATTERNS_KEPT) patterns.clear();
    patterns.set(pattern, regex);
  }
  return regex;
}

const matchRegex = statement({
  name: 'match-regex',
  clauses: {
    subject: input('string'),
    in: input('string'),
    replaceWith: input('string').optional(),
    result: output('string').optional(),
    status: output('number').optional(),
    caseInsensitive: toggle(),
    singleMatch: toggle(),
    utf: toggle().namedIn('gliimly', 'utf8'),
    cache: flag(),
    clearCache: input('bool').optional(),
  },
  atLeastOne: [['replaceWith', 'status']],
  onlyWith: { replaceWith: 'result', result: 'replaceWith' },
  site: (): { regex: Regex | undefined } => ({ regex: undefined }),
  run(request, args, site) {
    if (!site.regex || !args.cache || args.clearCache) {
      const options = { ignoresCase: args.caseInsensitive, isUtf: args.utf };
      site.regex = compile(request.host, compiledPatterns(request), args.subject.cText, options);
    }
    const { count, text } = replaceMatches(site.regex, args.in.cText, args.replaceWith?.cText, args.singleMatch);
    return { status: count, result: new Str(text) };
  },
});

export const regexEntries = [matchRegex];
