import { definedFunction, isStatement, withoutStrings } from './line-shapes.ts';

// What the rules need to know about a piece of code, short of compiling it.

export interface SourceStatement {
  /** With its continuation lines, and without a comment at its end. */
  text: string;
  /** The block's line on which it ends, from 1. */
  lastLine: number;
}

const LONGEST_STATEMENT = 1000;

export function statementsOf(code: string): SourceStatement[] {
  const found: SourceStatement[] = [];
  let text = '';
  code.split('\n').forEach((line, index) => {
    if (text.length < LONGEST_STATEMENT) text += ` ${splitComment(line.slice(0, LONGEST_STATEMENT)).code}`;
    if (line.trimEnd().endsWith('\\')) return;
    if (text.trim() !== '') found.push({ text: text.trim(), lastLine: index + 1 });
    text = '';
  });
  return found;
}

export function splitComment(line: string): { code: string; comment?: string } {
  if (/^\s*[@!]/.test(line)) return { code: line };
  for (const match of line.matchAll(/"(?:[^"\\]|\\.)*"?|(?<!:)\/\//g)) {
    if (match[0] === '//') return { code: line.slice(0, match.index), comment: line.slice(match.index + 2).trim() };
  }
  return { code: line };
}

/** The words of the code that are not in strings, comments or output text. */
export function namesIn(statements: SourceStatement[]): Set<string> {
  const code = statements.filter(({ text }) => !/^[@!]/.test(text)).map(({ text }) => withoutStrings(text));
  return new Set(code.flatMap((text) => text.match(/(?<![\w-])[A-Za-z_]\w*(?![\w-])/g) ?? []));
}

/** The variable that follows a clause, such as `st` for "status". */
export function clauseVariable(statement: string, clause: string): string | undefined {
  const words = withoutStrings(statement)
    .split(/\s+/)
    .filter((word) => word !== 'define' && word !== '\\');
  const variable = words.includes(clause, 1) ? words[words.indexOf(clause, 1) + 1] : undefined;
  return variable !== undefined && /^[A-Za-z_]\w*$/.test(variable) ? variable : undefined;
}

/** The variable in which a statement leaves its main result. */
export function targetOf(statement: string): string | undefined {
  if (/^[@!]/.test(statement)) return undefined;
  const assigned = /^(?:set-(?:string|number|bool|double)|write-string|\(\(|char|num) +(?:define )?\*?(\w+)/.exec(
    statement,
  );
  if (assigned) return assigned[1];
  const clauses = statement.startsWith('read-') ? ['to', 'value'] : ['to', 'result'];
  return clauses.map((clause) => clauseVariable(statement, clause)).find(Boolean);
}

export const lastTargetOf = (statements: SourceStatement[]): string | undefined =>
  statements.map(({ text }) => targetOf(text)).findLast(Boolean);

/** The statements that write to standard output: those that print, outside any `write-string`. */
export function printingStatements(statements: SourceStatement[]): SourceStatement[] {
  let capturing = 0;
  return statements.filter(({ text }) => {
    if (/^(?:write-string|\(\()/.test(text)) capturing++;
    else if (/^(?:end-write-string|\)\))/.test(text)) capturing--;
    const prints = /^(?:[@!]|(?:print|pf?)-[a-z]|printf ?\()/.test(text) && !/ to \w/.test(printedPart(text));
    const hasNoTarget = /^(?:num|number|double)-string /.test(text) && targetOf(text) === undefined;
    return capturing <= 0 && (prints || hasNoTarget);
  });
}

const printedPart = (text: string): string => (/^[@!]/.test(text) ? '' : withoutStrings(text));

/** Handlers as paths, and C functions and macros by name. */
export function definitionsIn(code: string): string[] {
  return code.split('\n').flatMap((line) => {
    const path = /^\s*(?:begin-handler|request-handler|%%)\s+\/?([\w/-]+)/.exec(line)?.[1];
    const special = /^\s*((?:before|after)-handler)\s*$/.exec(line)?.[1];
    if (path ?? special) return `/${path ?? special}`;
    return isStatement(line) ? [] : (/^#define (\w+)/.exec(line)?.[1] ?? definedFunction(line) ?? []);
  });
}

/** The path that asks for the code's first handler. In Vely, `void name()` is one too. */
export function firstHandlerPath(code: string): string | undefined {
  const [first] = definitionsIn(code);
  if (first === undefined || first.startsWith('/')) return first;
  return new RegExp(String.raw`\bvoid ${first} ?\((?:void| *)\)`).test(code) ? `/${first}` : undefined;
}

/** The handlers and C functions that the code may call: each run of segments in a quoted path, and each call. */
export function referencesIn(code: string): Set<string> {
  const references = new Set<string>();
  for (const [, name] of code.matchAll(/\b(\w{1,80}) ?\(/g)) references.add(name);
  const paths = code.matchAll(/(?:call-handler|sub-handler|url-path|request-path) +"\/?([\w/-]{1,200})/g);
  for (const [, path] of paths) {
    const segments = path.split('/').slice(0, 8);
    segments.forEach((_, start) => {
      for (let end = start + 1; end <= segments.length; end++) {
        references.add(`/${segments.slice(start, end).join('/')}`);
      }
    });
  }
  return references;
}
