import type { Block } from '../model.ts';
import { type Claim, type Found, readValue, VALUE } from './claim.ts';
import {
  clauseVariable,
  namesIn,
  printingStatements,
  type SourceStatement,
  splitComment,
  statementsOf,
  targetOf,
} from './source.ts';

const IS = '(?:is(?: now)?|(?:will|would|should) (?:now )?be|references|(?:now )?(?:holds|contains))';
const NAMED = new RegExp(
  `(?<!\\b(?:[Ii]f|[Ww]hen|[Ww]hether|that|until|while) )(?<![\\w"])"?(\\w+)"? ${IS} (${VALUE})`,
);
const UNNAMED = new RegExp(`^(?:[Tt]he )?(?:[Ss]tring|[Nn]umber|[Rr]esult) ${IS} (${VALUE})$`);
const FORETOLD = new RegExp(`\\bit will be (${VALUE})(?: (\\w+))?`);
const PRINTED = new RegExp(`^(?:[Tt]his )?(?:[Pp]rints|[Oo]utputs|[Dd]isplays|[Oo]utput(?: is|:)) (${VALUE})\\.?$`);
const SEQUENCE = /\bproduc(?:es|ing) (\w+(?:, \w+){2,})$/;

/** A comment, between the statement before it (or on its line) and those after it. */
interface Place {
  comment: string;
  isOnOwnLine: boolean;
  before?: SourceStatement;
  after: SourceStatement[];
}

/** What the comments of a block say that its variables hold. */
export function commentClaims(block: Block): Claim[] {
  if (!block.code.includes('//')) return [];
  const statements = statementsOf(block.code);
  const names = namesIn(statements);
  const printing = printingStatements(statements);
  let next = 0;
  return block.code.split('\n').flatMap((line, index) => {
    const { code, comment } = splitComment(line.slice(0, 400));
    while (next < statements.length && statements[next].lastLine <= index + 1) next++;
    if (!comment) return [];
    const place = {
      comment,
      isOnOwnLine: code.trim() === '',
      before: statements[next - 1],
      after: statements.slice(next, next + 3),
    };
    const found =
      named(place, names) ?? unnamed(place) ?? foretold(place) ?? sequence(place) ?? printed(place, printing);
    return found ? { form: 'comment', channel: 'variable', exact: true, line: block.line + index, ...found } : [];
  });
}

function valueAfter(
  statement: SourceStatement | undefined,
  variable: string | undefined,
  value: string,
): Found | undefined {
  return statement && variable ? { ...readValue(value), variable, afterLine: statement.lastLine } : undefined;
}

/** `// Now "str" references "ABC"` */
function named({ comment, before, after, isOnOwnLine }: Place, names: Set<string>): Found | undefined {
  const [claim = '', name, value] = NAMED.exec(comment) ?? [];
  if (name === undefined || !names.has(name)) return undefined;
  const looksAhead = isOnOwnLine && (!before || (claim.includes(' will ') && namesIn(after.slice(0, 1)).has(name)));
  return valueAfter(looksAhead ? after[0] : before, name, value);
}

/** `// string is "abc"` */
function unnamed({ comment, before }: Place): Found | undefined {
  const value = UNNAMED.exec(comment)?.[1];
  return value === undefined ? undefined : valueAfter(before, before && targetOf(before.text), value);
}

/** `// Get the first, it will be "abc" key` */
function foretold({ comment, before, after, isOnOwnLine }: Place): Found | undefined {
  const [, value, clause] = FORETOLD.exec(comment) ?? [];
  const statement = isOnOwnLine ? after[0] : before;
  if (value === undefined || !statement) return undefined;
  return valueAfter(statement, clause ? clauseVariable(statement.text, clause) : targetOf(statement.text), value);
}

/** `// reading produces a, b, c`, above a loop or within it */
function sequence({ comment, after }: Place): Found | undefined {
  const text = SEQUENCE.exec(comment)?.[1];
  const statement = after.find((each) => targetOf(each.text));
  if (text === undefined || !statement) return undefined;
  return {
    text,
    notation: 'sequence',
    exact: false,
    variable: targetOf(statement.text),
    afterLine: statement.lastLine,
  };
}

/** `// prints "abc"`, where nothing else in the block prints */
function printed({ comment }: Place, printing: SourceStatement[]): Found | undefined {
  const value = PRINTED.exec(comment)?.[1];
  return value !== undefined && printing.length === 1 ? { ...readValue(value), channel: 'stdout' } : undefined;
}
