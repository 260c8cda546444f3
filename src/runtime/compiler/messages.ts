import { closestTo } from './suggest.ts';

function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}...` : text}"`;
}

function either(words: readonly string[], conjunction = 'or'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

function suggestion(word: string, candidates: Iterable<string>): string {
  const closest = closestTo(word, candidates);
  return closest === undefined ? '' : `; did you mean ${quoted(closest)}?`;
}

function instead(replacement: string | undefined): string {
  return replacement === undefined ? '' : `; use ${replacement}`;
}

/** Everything that the compiler itself says about a program, by phase. */
export const messages = {
  sourceTooLarge: (limit: number): string => `the file is larger than ${limit >> 20} MB, which is the limit`,
  sourceNotText: (): string => 'the file holds a NUL byte, so it is not source text; save it as UTF-8',
  unclosedComment: (): string => 'this comment has no closing */',
  unclosedInlineCode: (): string => 'this << has no closing >>',
  unclosedString: (): string => 'this string has no closing quote',
  badCharacter: (): string => 'a character constant holds one byte; strings take double quotes',
  badNumber: (text: string): string => `${quoted(text)} is not a valid number`,
  numberTooLarge: (text: string): string => `${quoted(text)} does not fit in 64 bits`,

  unknownStatement: (name: string, known: Iterable<string>): string =>
    `unknown statement ${quoted(name)}${suggestion(name, known)}`,
  notAStatement: (): string => 'this is not a statement; a line of text to print starts with @',
  otherVersion: (what: string, has: readonly string[], current: string, replacement?: string): string =>
    `${what} belongs to ${either(has, 'and')}, not to ${current}${instead(replacement)}`,
  deprecated: (name: string, replacement?: string): string => `${name} is deprecated${instead(replacement)}`,
  unknownClause: (statement: string, word: string, known: Iterable<string>): string =>
    `${statement} has no clause ${quoted(word)}${suggestion(word, known)}`,
  semicolon: (): string => 'a statement does not end with a semicolon',
  unexpected: (text: string): string => `unexpected ${quoted(text)}`,
  expected: (what: string): string => `expected ${what} here`,
  repeatedClause: (keyword: string): string => `${quoted(keyword)} is given twice`,
  missingClause: (statement: string, clauses: readonly string[]): string => `${statement} needs ${either(clauses)}`,
  clausesClash: (clauses: readonly string[]): string => `${either(clauses, 'and')} cannot be used together`,
  clauseNeedsAnother: (clause: string, other: string): string => `${clause} can be used only with ${other}`,
  badChoice: (word: string, choices: readonly string[]): string => `${quoted(word)} is not ${either(choices)}`,
  needsComparison: (comparators: readonly string[]): string => `expected a comparison here: ${either(comparators)}`,
  mixedConjunctions: (): string => 'one condition cannot mix "and" with "or"',
  lacksFeature: (feature: string, dialect: string): string => `${dialect} has no ${feature}`,
  tooDeep: (what: string, limit: number): string => `${what} more than ${limit} deep`,
  tooManyBranches: (limit: number): string => `a block and those around it cannot have more than ${limit} branches`,
  unclosedBlock: (name: string, end: string): string => `this ${name} has no ${end}`,
  strayBlockPart: (name: string): string => `${name} belongs to no open block`,
  wrongBlockPart: (name: string, open: string, line: number, end: string): string =>
    `${name} comes before the ${end} of the ${open} on line ${line}`,

  outsideHandler: (name: string): string => `${name} must be inside a handler`,
  nestedHandler: (): string => 'a handler cannot start inside another',
  cannotNest: (name: string): string => `${name} cannot be inside another ${name}`,
  outsideBlock: (name: string, end: string): string => `${name} must be inside a block that ends with ${end}`,
  outsideLoop: (name: string): string => `${name} must be inside a loop`,
  badHandlerPath: (path: string): string =>
    `${quoted(path)} is not a request path: a slash, then letters, digits, hyphens and slashes`,
  repeatedHandler: (name: string, file: string, line: number): string =>
    `${name} is already defined, at ${file}:${line}`,
  handlerInWrongFile: (path: string, file: string): string => `the handler for ${path} belongs in ${file}`,
  unknownHandler: (path: string, known: Iterable<string>): string =>
    `there is no handler for ${quoted(path)}${suggestion(path, known)}`,
  unknownVariable: (name: string, visible: Iterable<string>): string =>
    `unknown variable ${quoted(name)}${suggestion(name, visible)}`,
  unknownFunction: (name: string, known: Iterable<string>): string =>
    `unknown function ${quoted(name)}${suggestion(name, known)}`,
  badVariableName: (name: string): string => `${quoted(name)} cannot name a variable`,
  variableExists: (name: string, line: number): string => `${quoted(name)} was already created, on line ${line}`,
  variableHasOtherType: (name: string, has: string, wanted: string, line: number): string =>
    `${quoted(name)} is a ${has} (line ${line}), and cannot be set as a ${wanted}`,
  unusedVariable: (name: string): string => `${quoted(name)} is never used; if that is meant, add: unused-var ${name}`,
  wrongType: (found: string, wanted: readonly string[]): string =>
    `expected a ${either(wanted)}, but this is a ${found}`,
  badOperator: (operator: string, type: string): string => `${quoted(operator)} does not apply to a ${type}`,
  wrongArgumentCount: (name: string, count: number): string =>
    `${name} takes ${count} argument${count === 1 ? '' : 's'}`,
  notLiteral: (): string => 'this must be a constant',
  parameterHasOtherType: (name: string, has: string, wanted: string, file: string, line: number): string =>
    `parameter ${quoted(name)} is a ${has} at ${file}:${line}, so it cannot be a ${wanted} here`,
};
