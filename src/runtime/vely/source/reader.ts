import { fail } from '../../c/errors.ts';
import { type Token, tokenize } from '../../c/preprocess/lexer.ts';
import { closestTo } from '../../compiler/suggest.ts';
import type { DatabaseDeclaration } from '../../program.ts';
import { printText } from '../statements/output.ts';
import type { Given, VelyStatement } from '../table/statement.ts';
import { CALLABLE, VELY_FORMS } from '../table/table.ts';
import { parseClauses } from './clauses.ts';
import { type Line, splitInline } from './lines.ts';
import { Writer } from './writer.ts';

export interface StatementUse {
  form: VelyStatement;
  given: Given;
  line: Line;
}

const NAME = /^(?:[a-z][a-z\d]*(?:-[a-z][a-z\d]*)+(?=$|[\s#@="])|%%|\(\(|\)\))/;

/** Turns a Vely file into C tokens, and says which statements it has. */
export function readVely(
  lines: readonly Line[],
  databases: readonly DatabaseDeclaration[] | undefined,
): { tokens: Token[]; uses: StatementUse[] } {
  const writer = new Writer({ file: '', line: 0 }, { callable: CALLABLE, databases });
  const uses: StatementUse[] = [];
  const readCode = (text: string, line: Line, next?: Line): string | undefined => {
    const name = statementName(text, writer, next);
    if (name) uses.push({ ...writeStatement(writer, name, text.slice(name.length)), line });
    else writer.append(tokenize(text.replace(/^\.(?!\.\.)/, ''), line.at));
    return name;
  };
  for (const [index, line] of lines.entries()) {
    const { text, at } = line;
    const start = writer.tokens.length;
    writer.at = at;
    if (text[0] === '@' || text[0] === '!') {
      const pieces = text[0] === '@' ? splitInline(`${text.slice(1)}\n`, at) : [`${text.slice(1)}\n`];
      for (const [position, piece] of pieces.entries()) {
        if (position % 2 === 1) readCode(piece, line);
        else if (piece !== '') writer.run(printText, { subject: writer.constant(piece) });
      }
    } else {
      const name = readCode(text, line, lines[index + 1]);
      if (name && writer.tokens[start]) writer.tokens[start].needsBraces = name;
    }
  }
  const unclosed = writer.captures.at(-1) ?? writer.blocks.at(-1);
  if (unclosed) fail(unclosed.at, `this ${unclosed.opener} is never ended`);
  return { tokens: writer.tokens, uses };
}

/** The statement that `text` starts with. Nothing if it is C, which can start much like some of them. */
function statementName(text: string, writer: Writer, next: Line | undefined): string | undefined {
  if (text === 'else') {
    const continuesInC = /^(\{|if\b(?!-))/.test(next?.text ?? '');
    return writer.blocks.at(-1)?.opener === 'if-string' && !continuesInC ? text : undefined;
  }
  const [name] = NAME.exec(text) ?? [];
  if (name === '((') return opensCapture(text) ? name : undefined;
  if (name === '))') return /^\)\)\s*([a-z]|$)/.test(text) ? name : undefined;
  if (name === undefined || VELY_FORMS.has(name)) return name;
  const meant = closestTo(name, VELY_FORMS.keys());
  const advice = meant ? `did you mean "${meant}"?` : 'if this line is C, start it with a dot';
  return writer.fail(`"${name}" is not a Vely statement: ${advice}`);
}

/** C closes one of the two brackets on the same line, or goes on after an operator. */
function opensCapture(text: string): boolean {
  let depth = 0;
  for (const character of text.slice(2)) {
    depth += Number(character === '(') - Number(character === ')');
    if (depth < 0) return false;
  }
  return depth === 0 && /[\w\])]$/.test(text);
}

function writeStatement(writer: Writer, name: string, rest: string): { form: VelyStatement; given: Given } {
  const { form, given } = parseClauses(VELY_FORMS.get(name) ?? [], tokenize(rest, writer.at), writer.at);
  writer.form = form;
  if (form.lower) form.lower(writer, given);
  else writer.run(form, given);
  return { form, given };
}
