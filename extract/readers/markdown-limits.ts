import type { Construct, Extension, TokenizeContext } from 'micromark-util-types';
import { LIMITS, PageError } from '../limits.ts';
import { tooDeep } from '../tree.ts';

// remark needs hundreds of bytes for each that it reads, and its time grows with the square of a line's nesting and of
// a paragraph's marks. So these limits are enforced before and while it parses, and not on its tree.

export function refuseLongMarkdown(text: string): void {
  const { markdownBytes, markdownLines } = LIMITS;
  if (text.length <= markdownBytes && text.split('\n', markdownLines + 1).length <= markdownLines) return;
  const limit = `${markdownBytes >> 20} MB or ${markdownLines} lines`;
  throw new PageError(`the page has more than ${limit}, which is the limit for Markdown`);
}

/** A construct for each of `characters` that never matches, and only tells `meet` where the parser tried it. */
function tripwires(characters: string, meet: (context: TokenizeContext) => void): Record<number, Construct> {
  const construct: Construct = {
    tokenize(_effects, _ok, nok) {
      meet(this);
      return nok;
    },
  };
  return Object.fromEntries([...characters].map((character) => [character.charCodeAt(0), construct]));
}

/** For one page. */
export function parsingLimits(): Extension {
  let containers = { line: 0, count: 0 };
  // Each paragraph, heading or cell has a context of its own.
  const marks = new WeakMap<TokenizeContext, number>();
  return {
    document: tripwires('>*+-0123456789', (context) => {
      const { line } = context.now();
      if (containers.line !== line) containers = { line, count: 0 };
      // The parser tries each place twice.
      if (++containers.count > 2 * LIMITS.treeDepth) throw tooDeep(line);
    }),
    text: tripwires('*_[]`~<', (context) => {
      const count = (marks.get(context) ?? 0) + 1;
      marks.set(context, count);
      if (count <= LIMITS.paragraphMarks) return;
      const message = `a paragraph has more than ${LIMITS.paragraphMarks} marks such as * and [, which is the limit`;
      throw new PageError(message, context.now().line);
    }),
  };
}
