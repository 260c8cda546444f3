import { announcesOutput } from '../../rules/announcements.ts';
import {
  hasClauseNotation,
  isAddress,
  isC,
  isCommand,
  isSql,
  isStatement,
  withoutStrings,
} from '../../rules/line-shapes.ts';
import { isManSection } from '../../rules/outline.ts';
import { sentences } from '../../rules/sentences.ts';
import { splitComment } from '../../rules/source.ts';

// What a line looks like when nothing but its words is left to go by.

const LONGEST_LOOK = 400;

const SMALL_WORDS =
  /(?<![\w<$/.-])(?:the|an?|is|are|will|would|of|be|can|you|your|which|this|that|it|for|also|here|there|may)(?![\w>=/-])/gi;

const DATE = /^(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day, [A-Z][a-z]+ \d+, \d{4}$/;

export const isCopyButton = (text: string): boolean => /^(?:Copied!|Copy(?: code)?)$/.test(text.trim());

/** The name of the section that this line heads. In a blog, each day is one. */
export function sectionHeading(text: string): string | undefined {
  const line = text.trimEnd();
  if (DATE.test(line)) return line;
  const name = line.replace(/[:¶]$/, '');
  return /^[A-Z]/.test(name) && isManSection(name) ? name.toUpperCase() : undefined;
}

export function leadsToOutput(text: string): boolean {
  const last = sentences({ text: text.slice(-LONGEST_LOOK), line: 1 }).at(-1)?.text ?? '';
  return !last.endsWith('.') && announcesOutput(last);
}

export function isProse(text: string): boolean {
  const line = text.trim();
  if (/^(?:[@!#]|\/[/*]|\* )/.test(line) || /(?:[\\;{]| \.\.\.)$/.test(line.slice(-4))) return false;
  const start = line.slice(0, LONGEST_LOOK);
  const words = withoutStrings(splitComment(start).code).replace(/<[^<>]*>/g, '<>');
  const smallWords = words.match(SMALL_WORDS)?.length ?? 0;
  if (isCommand(start) || isSql(start)) return smallWords >= 3 && /[.:]$/.test(line) && !/["']/.test(start.slice(0, 8));
  if (isStatement(start)) return smallWords >= 3 || (/[a-z)">][.:]$/.test(line.slice(-2)) && !start.includes('//'));
  const isSentence = /^(?:[-•] |[A-Z]|[a-z]+ )/.test(start) && /(?:[:.]| URL)$/.test(line.slice(-4));
  return smallWords >= 2 || isSentence || /[a-z)]\. [A-Z][a-z]+ /.test(words) || leadsToOutput(line);
}

/** A line that can begin a block of code with no prose to announce it. */
export function isCodeLike(text: string): boolean {
  const line = text.trim().slice(0, LONGEST_LOOK);
  if (isProse(text)) return false;
  if (isStatement(line)) return !line.endsWith('See all documentation');
  return (
    /^(?:\/\/|#\w|\.\.\. |<any )/.test(line) ||
    isC(line) ||
    isCommand(line) ||
    isSql(line) ||
    isAddress(line) ||
    hasClauseNotation(line)
  );
}

/** A few plain words, such as "Shortcut code" or "- Nesting". */
export function isTitleLike(text: string): boolean {
  const line = text.trimEnd();
  return /^(?:- )?[A-Z][\w ,:()/'-]{1,70}$/.test(line) && !/[:,]$| URL$/.test(line) && !leadsToOutput(text);
}
