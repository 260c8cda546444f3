import type { Claim } from './claim.ts';
import type { Passage } from './outline.ts';
import { PHRASES, type Subject } from './phrases.ts';
import { type Prose, sentences } from './sentences.ts';
import { lastTargetOf, namesIn, printingStatements, type SourceStatement, statementsOf } from './source.ts';

/** Every phrase needs a value, and this is far cheaper to look for than they are. */
const MAY_HOLD_VALUE = /["\d]|[A-Z]_|true|false/;
const LOOKS_BACK = /\babove\b|^[a-z]+ (?:produce|output|print|result|be)\b/;
const LOOKS_AHEAD = /\b(?:following|below)\b/;

/** What the paragraphs before and after a block say that it produces. `statements` are those that they may mean. */
export function proseClaims(passage: Passage, statements: SourceStatement[], leads: Set<Prose | undefined>): Claim[] {
  const before = passage.lead ? sentencesAhead(passage.lead) : [];
  const after = passage.trail ? sentencesBack(passage.trail, leads.has(passage.trail)) : [];
  const own = statementsOf(passage.block.code);
  return [...claimsIn(before, own, passage), ...claimsIn([...straySentences(passage), ...after], statements, passage)];
}

/** A sentence that the page has on the last line of a block, where its author closed the block too late. */
function straySentences({ block }: Passage): Prose[] {
  const lines = block.code.split('\n');
  const text = lines[lines.length - 1];
  return /^[A-Z][a-z]+ .*\.$/.test(text) ? sentences({ text, line: block.line + lines.length - 1 }) : [];
}

const leadsIn = (paragraph: Prose): boolean => !/[.!?]["')]?$/.test(paragraph.text.trimEnd().slice(-2));

/** The sentences of the paragraph before a block that are about that block. */
function sentencesAhead(paragraph: Prose): Prose[] {
  const all = sentences(paragraph);
  const start = all.findIndex(({ text }) => LOOKS_AHEAD.test(text));
  if (leadsIn(paragraph)) return all.slice(start < 0 ? -2 : start).filter(({ text }) => !LOOKS_BACK.test(text));
  return start < 0 ? [] : all.slice(start);
}

/** The sentences of the paragraph after a block that are about that block, and not about the next. */
function sentencesBack(paragraph: Prose, isBeforeBlock: boolean): Prose[] {
  const all = sentences(paragraph);
  if (!isBeforeBlock) return all;
  const ahead = new Set(sentencesAhead(paragraph).map(({ text }) => text));
  const last = leadsIn(paragraph) ? all.at(-1) : undefined;
  return all.filter((sentence) => !ahead.has(sentence.text) && sentence !== last);
}

function claimsIn(about: Prose[], statements: SourceStatement[], passage: Passage): Claim[] {
  const withValues = about.filter(({ text }) => MAY_HOLD_VALUE.test(text));
  if (withValues.length === 0) return [];
  const subject: Subject = {
    statements,
    names: namesIn(statements),
    prints: printingStatements(statements).length > 0,
    target: lastTargetOf(statements),
    isInExamples: passage.section.startsWith('EXAMPLE'),
  };
  return withValues.flatMap(({ text, line }) =>
    PHRASES.filter(({ cues }) => cues.some((cue) => text.includes(cue))).flatMap(({ pattern, read }) =>
      [...text.matchAll(pattern)].flatMap((match): Claim | [] => {
        const found = read(match.groups ?? {}, subject, text);
        return found ? { form: 'prose', channel: 'variable', exact: true, line, ...found } : [];
      }),
    ),
  );
}
