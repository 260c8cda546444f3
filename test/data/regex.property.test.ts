import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compilePcre2 } from '../../src/runtime/host/node/pcre2.ts';
import { compileNative } from '../../src/runtime/library/regex/native.ts';
import { replaceMatches } from '../../src/runtime/library/regex/replace.ts';
import { translate } from '../../src/runtime/library/regex/translate.ts';
import { encodeUtf8 } from '../../src/runtime/values/latin1.ts';
import { lacks } from '../support/environment.ts';
import { propertyRuns } from '../support/property.ts';
import { runGolf } from '../support/run-golf.ts';

const BYTES = { ignoresCase: false, isUtf: false };

function hasPcre2() {
  try {
    return Boolean(compilePcre2('a', BYTES));
  } catch {
    return false;
  }
}

const ATOMS = String.raw`a b A é . \n \r \d \w \s \W \S \h \v \. - \x41 \xe9 [ab] [^a] [a-z] []a] [\w-] [^\s\d] \p{Lu}
  [[:alpha:]] [[:upper:]] [[:punct:]] [[:space:]] [[:alnum:]_] ^ $ \b \B \A \z \Z { } ] \1`.split(/\s+/);
const QUANTIFIERS = ['', '', '', '', '*', '+', '?', '*?', '+?', '??', '{2}', '{0,2}', '{1,}', '++'];
const OPENINGS = ['(', '(', '(?:', '(?=', '(?!', '(?<=', '(?<!'];

const { pattern } = fc.letrec((tie) => ({
  group: fc.tuple(fc.constantFrom(...OPENINGS), tie('pattern')).map(([opening, inside]) => `${opening}${inside})`),
  term: fc
    .tuple(
      fc.oneof({ maxDepth: 2 }, fc.constantFrom(...ATOMS), fc.constantFrom('a', 'b'), tie('group')),
      fc.constantFrom(...QUANTIFIERS),
    )
    .map((parts) => parts.join('')),
  pattern: fc
    .array(fc.array(tie('term'), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map((branches) => branches.map((terms) => terms.join('')).join('|')),
}));

describe.skipIf(lacks('PCRE2', hasPcre2()))('a pattern', () => {
  it("that JavaScript's engine takes has the matches that PCRE2 finds", () => {
    const target = fc.string({ unit: fc.constantFrom(...'aaabbA1 _-.$\n\r\téÉ\u00a0😀'), maxLength: 10 });
    const options = fc.record({ ignoresCase: fc.boolean(), isUtf: fc.boolean() });
    const property = fc.property(pattern, fc.array(target, { minLength: 3 }), options, (unicode, targets, options) => {
      const translation = translate(encodeUtf8(unicode), options);
      fc.pre(translation?.isExact === true);
      const engines = [compileNative(translation), compilePcre2(encodeUtf8(unicode), options)];
      for (const text of targets) {
        const [ours, theirs] = engines.map((regex) => replaceMatches(regex, encodeUtf8(text), '<\\1|\\2>', false));
        expect(ours).toEqual(theirs);
      }
    });
    fc.assert(property, propertyRuns(400));
  });

  it.each([
    ['id=\\K\\d+', 'id=12 no=3', 'id=_ no=3'],
    ['a\\K', 'aab', 'a_a_b'],
    ['\\((?:[^()]|(?R))*\\)', '(a(b))c(d', '_c(d'],
    ['(<)?a(?(1)>)', '<a> <a', '_ <_'],
    ['x*+', 'ab', '_a_b_'],
  ])('%s, which only PCRE2 has, works', (source, target, expected) => {
    expect(replaceMatches(compilePcre2(source, BYTES), target, '_', false).text).toBe(expected);
  });

  it('that is not valid stops the request, saying where', async () => {
    const { stderr } = await runGolf('match-regex "ab(" in "a" status n\nprint-out n');
    expect(stderr).toContain('t.golf:1: error: the pattern "ab(" is not valid at index 3');
  });

  it('that would backtrack for ever stops the request', async () => {
    const { stderr } = await runGolf(`match-regex "^(a+)+$" in "${'a'.repeat(60)}!" status n\nprint-out n`);
    expect(stderr).toContain('the search failed: match limit exceeded');
  });
});
