import { borrowed } from '../table/borrowed.ts';
import {
  flag,
  input,
  lengthOf,
  named,
  optional,
  optionalOutput,
  optionalText,
  status,
  text,
  toggle,
} from '../table/clauses.ts';
import type { VelyStatement } from '../table/statement.ts';

const matchRegex = borrowed('match-regex');
const ESCAPE_CLASS_OR_ANCHOR = /\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]?|[$^]/gs;
const ANCHORS: Readonly<Record<string, string>> = { '^': '\\A', $: '\\z' };

/** In Golf `^` and `$` match at every line. In Vely they match at the ends alone, unless the pattern has `(?m)`. */
function anchoredAtEnds(pattern: string): string {
  return pattern.includes('(?m') ? pattern : pattern.replace(ESCAPE_CLASS_OR_ANCHOR, (part) => ANCHORS[part] ?? part);
}

export const regexStatements: VelyStatement[] = [
  {
    name: 'match-regex',
    clauses: {
      subject: text,
      in: text,
      replaceWith: optionalText,
      result: optionalOutput('text'),
      resultLength: lengthOf('result'),
      status,
      caseInsensitive: toggle,
      singleMatch: toggle,
      utf: named(toggle, 'utf8'),
      cache: flag,
      clearCache: optional(input('bool')),
    },
    atLeastOne: [['replaceWith', 'status']],
    onlyWith: { replaceWith: 'result', result: 'replaceWith', resultLength: 'result' },
    ...matchRegex,
    run: (request, args, site) =>
      matchRegex.run(request, { ...args, subject: anchoredAtEnds(args.subject as string) }, site),
  },
];
