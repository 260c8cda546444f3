import { isHedged } from './announcements.ts';
import { type Found, readValue, VALUE } from './claim.ts';
import { clauseVariable, type SourceStatement, targetOf } from './source.ts';

/** The code that a sentence is about. */
export interface Subject {
  statements: SourceStatement[];
  names: Set<string>;
  prints: boolean;
  /** The variable that it sets last. */
  target?: string;
  isInExamples: boolean;
}

type Groups = Record<string, string>;
type Reading = (groups: Groups, subject: Subject, sentence: string) => Found | undefined;

/** A way in which prose states a result. */
interface Phrase {
  /** Words of which `pattern` needs one. A pattern takes a millisecond to compile, and most pages need few of them. */
  cues: string[];
  pattern: RegExp;
  read: Reading;
}

const phrase = (cues: string, source: string, read: Reading): Phrase => ({
  cues: cues.split('|'),
  pattern: new RegExp(
    source.replace('NAME', String.raw`(?<![\w"'<-])(?<name>"\w+"|'\w+'|\w+)`).replace('VALUE', `(?<value>${VALUE})`),
    'g',
  ),
  read,
});

const MODAL = 'will|would|should';
const WILL = `(?:${MODAL})(?: now| then)?`;
const A_STRING = '(?:(?:a|the) )?(?:(?:string|number|text) )?';
const TIMES = ['once', 'twice', 'three times', 'four times'];
const ORDINALS = ['first', 'second', 'third', 'fourth'];

/** The variable that a sentence means by `name`. In an example, a string or number that the code lacks is misnamed. */
function variableMeant(name: string, subject: Subject, sentence: string): string | undefined {
  const isOtherType =
    sentence.includes(`string "${name}"`) &&
    subject.statements.some(({ text }) => text.startsWith(`set-number ${name} `));
  if (subject.names.has(name) && !isOtherType) return name;
  const isMisnamed = subject.isInExamples && new RegExp(`\\b(?:[Ss]tring|[Nn]umber) "${name}"`).test(sentence);
  return isMisnamed ? subject.target : undefined;
}

const variable: Reading = ({ name, value }, subject, sentence) => {
  const meant = variableMeant(name.replace(/["']/g, ''), subject, sentence);
  if (meant === undefined || isClauseWord(name, subject)) return undefined;
  const [, header, headerValue] = /\bheader "([\w-]+): ?([^"]*)"/.exec(sentence) ?? [];
  return {
    ...readValue(value),
    variable: meant,
    exact: !isHedged(sentence),
    ...(header && { headers: { [header]: headerValue } }),
  };
};

/** In "the result will be 5", the word is the clause of `result res`, or is just a word. */
const isClauseWord = (name: string, { statements }: Subject): boolean =>
  /^(?:result|output|status|value|key|length|string|number|data|it|to)$/.test(name) &&
  !statements.some(({ text }) => targetOf(text) === name);

/** What the code prints. */
const printed: Reading = ({ value }, { prints, names, statements }, sentence) => {
  const { text } = readValue(value);
  const isVariableName = names.has(text) && statements.every((statement) => !statement.text.includes(value));
  // Of encoded markup, prose tells what a browser shows, and not what is printed.
  const isAsShown = text.includes('<') && statements.some((statement) => /\bweb\b/.test(statement.text));
  if (!prints || isVariableName || isAsShown) return undefined;
  return { text, notation: 'text', channel: 'stdout', exact: !isHedged(sentence) };
};

/** What the code prints, or else what it leaves in its variable. */
const outcome: Reading = (groups, subject, sentence) => {
  if (/\b(?:[Ii]f|[Ww]hen|otherwise)\b/.test(sentence)) return undefined;
  const { target } = subject;
  return printed(groups, subject, sentence) ?? (target ? { ...readValue(groups.value), variable: target } : undefined);
};

function inClause(clause: string, value: string, { statements }: Subject): Found | undefined {
  const found = statements.map(({ text }) => clauseVariable(text, clause)).find(Boolean);
  return found ? { ...readValue(value), variable: found } : undefined;
}

/** "It is 5 after the first read-list, and 7 after the second": the sentence names the statement once. */
const afterStatement: Reading = ({ value, ordinal }, { statements }, sentence) => {
  const name = /\bafter the [a-z]+ ([a-z]+-[a-z-]+)/.exec(sentence)?.[1];
  const statement = statements.filter(({ text }) => text.startsWith(`${name} `))[ORDINALS.indexOf(ordinal)];
  const target = statement && targetOf(statement.text);
  return target ? { ...readValue(value), variable: target, afterLine: statement.lastLine } : undefined;
};

/** "It first prints "a" and then "b" twice" */
const linesInTurn: Reading = ({ value, second, times = 'once' }, { prints }) => {
  const repeated = Array.from({ length: TIMES.indexOf(times) + 1 }, () => second);
  const text = [readValue(value).text, ...repeated].join('\n');
  return prints ? { text, notation: 'text', channel: 'stdout' } : undefined;
};

/** Only of code that sets one: prose speaks of other programs' statuses too. */
const exitStatus: Reading = ({ status }, { statements }) =>
  statements.some(({ text }) => /^(?:exit|return|handler)-/.test(text))
    ? { text: status, notation: 'text', channel: 'exit-status' }
    : undefined;

/** `"key-count" (which is 3)`: what the statement with that clause gives. */
const fromClause: Reading = ({ clause, value }, { statements }) => {
  const statement = statements.find(({ text }) => text.split(' ').includes(clause));
  const target = statement && targetOf(statement.text);
  return target ? { ...readValue(value), variable: target } : undefined;
};

export const PHRASES: Phrase[] = [
  phrase(
    MODAL,
    `NAME(?: variable)?(?: in the \\w+)? ${WILL} (?:be|have (?:the |a )?value(?: of)?|contain|hold)(?: a copy of| equal to| set to)? ${A_STRING}VALUE`,
    variable,
  ),
  phrase(
    ' is ',
    '(?<=(?:^The|^Now,?|resulting|[Tt]he value of|[Aa]fterwards,?) (?:string |number |variable )?)NAME is (?:now )?VALUE',
    variable,
  ),
  phrase('assign|store', `(?:assign|store)s? VALUE (?:to|in|into) (?:string |number |variable )?NAME`, variable),
  phrase(' for ', `(?<=${WILL} be | and )VALUE for NAME`, variable),
  phrase('as a result', `produces? ${A_STRING}VALUE as a result in NAME`, variable),
  phrase(' to be ', `${WILL} [a-z ]+ string NAME to be VALUE`, variable),
  phrase('look like', `NAME ${WILL} have [^"]+ (?:might|may) look like VALUE`, variable),

  phrase(
    'result|Result|output|Output',
    `(?:^|[,(] ?|\\b(?:[Tt]he|[Ii]ts) )(?:string )?(?:[Rr]esult|[Oo]utput)(?: printed(?: out)?| of (?:the |this )?(?:above )?(?:code|example|program))?(?: is| ${WILL} be| may be):? VALUE(?! and ")`,
    outcome,
  ),
  phrase('resulting', `\\bresulting in VALUE`, outcome),
  phrase(
    'output|Output|print|Print|display|Display',
    `(?<!first )\\b(?:[Oo]utput(?:s|ting)?|[Pp]rint(?:s|ing)?|[Dd]isplays?)(?: out)? ${A_STRING}VALUE(?! (?:and|or|if|when|clause|in)\\b)`,
    printed,
  ),
  phrase(' output', '(?:produce|give|yield)s? the (?:same )?VALUE output', printed),
  phrase('which is', 'VALUE, which is (?:also )?the output', printed),
  phrase(
    'and then',
    `first (?:print|output|display)s?(?: out)? VALUE,? and then "(?<second>[^"]*)"(?: (?<times>${TIMES.join('|')}))?`,
    linesInTurn,
  ),

  phrase(
    'status|code',
    '(?:[Rr]eturning|[Ee]xits? with|[Ee]xit) (?:status|code)(?: of| is| will be| would be)? "?(?<status>\\d+)\\b',
    exitStatus,
  ),
  phrase('which is', `(?:previous|old) value \\(which is VALUE\\)`, ({ value }, subject) =>
    inClause('old-value', value, subject),
  ),
  phrase('fail with', `${WILL} fail with VALUE`, ({ value }, subject) => inClause('status', value, subject)),
  phrase('(which', '"(?<clause>[a-z-]+)" \\(which (?:in this case )?is VALUE', fromClause),
  phrase(
    'after the',
    `(?<value>\\b\\d+)(?: \\w+ ${WILL} be \\w+)? after the (?<ordinal>${ORDINALS.join('|')})`,
    afterStatement,
  ),
];
