import { beforeNul, lowerAscii } from '../../library/ascii.ts';
import { input, output, toggle } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';

const countSubstring = statement({
  name: 'count-substring',
  clauses: { subject: input('string'), in: input('string'), to: output('number'), caseInsensitive: toggle() },
  run(_request, args) {
    const fold = (text: string): string => (args.caseInsensitive ? lowerAscii(beforeNul(text)) : beforeNul(text));
    const part = fold(args.subject.text);
    const whole = fold(args.in.text);
    if (part === '') return { to: 0 };
    let count = 0;
    for (let at = whole.indexOf(part); at >= 0; at = whole.indexOf(part, at + part.length)) count++;
    return { to: count };
  },
});

export const searchEntries = [countSubstring];
