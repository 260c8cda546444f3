import { wrap } from '../check/constants.ts';
import { assignable, conditionOf, convert, operandOf, promoted } from '../check/conversions.ts';
import { fail, type Location, unsupported } from '../errors.ts';
import type { Expression, Statement, StatementOf } from '../tree.ts';
import { describe, VOID } from '../types.ts';
import { parseDeclaration } from './declarations.ts';
import { parseConstant, parseExpression } from './expressions.ts';
import type { Parser } from './parser.ts';
import { isKeyword, startsType } from './specifiers.ts';

/** Shares its scope with the parameters. */
export function parseFunctionBody(parser: Parser): Statement {
  return { kind: 'block', at: parser.at, body: parseBraces(parser) };
}

function parseBraces(parser: Parser): Statement[] {
  const { at } = parser;
  const body: Statement[] = [];
  parser.expect('{');
  while (!parser.accept('}')) {
    if (parser.peek().kind === 'end') fail(at, 'the block that opens here is never closed');
    const label = parseLabel(parser);
    if (label) body.push(label);
    else if (!startsDeclaration(parser)) body.push(parseStatement(parser));
    else for (const statement of parseDeclaration(parser)) body.push(statement);
  }
  return body;
}

function startsDeclaration(parser: Parser): boolean {
  const [first, second] = [parser.peek(), parser.peek(1)];
  if (first.text === '__attribute__' && /fallthrough/.test(parser.peek(3).text)) {
    while (!parser.sees(';') && parser.peek().kind !== 'end') parser.next();
    return false;
  }
  if (first.text === '_Static_assert' || startsType(parser, first)) return true;
  const isUnknown = first.kind === 'word' && !isKeyword(first.text) && !parser.find(first.text);
  if (isUnknown && second.kind === 'word' && second.at.line === first.at.line) {
    fail(first.at, `"${first.text}" is not a type`);
  }
  return false;
}

function parseLabel(parser: Parser): Statement | undefined {
  const { kind, text, at } = parser.peek();
  if (kind !== 'word' || (text !== 'case' && parser.peek(1).text !== ':')) return undefined;
  parser.next();
  const value = text === 'case' ? parseConstant(parser) : undefined;
  if (parser.sees('...')) unsupported(at, 'a range in a case label');
  parser.expect(':');
  return text === 'case' || text === 'default' ? { kind: 'case', value, at } : { kind: 'label', name: text, at };
}

function parseStatement(parser: Parser): Statement {
  return parser.nested(() => {
    const { at, text } = parser.peek();
    if (text === '{') return parser.scoped(() => ({ kind: 'block', body: parseBraces(parser), at }));
    if (parser.accept(';')) return { kind: 'block', body: [], at };
    const parseRest = KEYWORD_STATEMENTS.get(text);
    if (parseRest) {
      parser.next();
      return parseRest(parser, at);
    }
    const expression = parseExpression(parser);
    parser.expect(';');
    return { kind: 'expression', expression, at };
  });
}

/** The body of `if`, `else` or a loop. */
function parseBody(parser: Parser): Statement {
  const { at, needsBraces } = parser.peek();
  if (needsBraces) fail(at, `${needsBraces} needs braces around it to be the body of if, else or a loop`);
  const label = parseLabel(parser);
  return label ? { kind: 'block', body: [label, parser.nested(() => parseBody(parser))], at } : parseStatement(parser);
}

function parseBracketed(parser: Parser): Expression {
  return parser.bracketed(() => parseExpression(parser));
}

function parseIf(parser: Parser, at: Location): Statement {
  const branches: StatementOf<'if'>['branches'] = [];
  do {
    branches.push({ condition: conditionOf(parseBracketed(parser)), body: parseBody(parser) });
    if (!parser.accept('else')) return { kind: 'if', branches, at };
  } while (parser.accept('if'));
  return { kind: 'if', branches, otherwise: parseBody(parser), at };
}

function parseWhile(parser: Parser, at: Location): Statement {
  return {
    kind: 'loop',
    condition: conditionOf(parseBracketed(parser)),
    body: parseBody(parser),
    testsFirst: true,
    at,
  };
}

function parseDo(parser: Parser, at: Location): Statement {
  const body = parseBody(parser);
  parser.expect('while');
  return ended(parser, { kind: 'loop', condition: conditionOf(parseBracketed(parser)), body, testsFirst: false, at });
}

function parseFor(parser: Parser, at: Location): Statement {
  return parser.scoped(() => {
    parser.expect('(');
    const start = startsDeclaration(parser) ? parseDeclaration(parser) : [parseStatement(parser)];
    const condition = parser.sees(';') ? undefined : conditionOf(parseExpression(parser));
    parser.expect(';');
    const step = parser.sees(')') ? undefined : parseExpression(parser);
    parser.expect(')');
    const loop: Statement = { kind: 'loop', condition, step, body: parseBody(parser), testsFirst: true, at };
    return { kind: 'block', body: [...start, loop], at };
  });
}

function parseSwitch(parser: Parser, at: Location): Statement {
  const value = operandOf(parseBracketed(parser));
  if (value.type.kind !== 'integer') fail(at, `switch needs an integer, but has ${describe(value.type)}`);
  const type = promoted(value.type);
  const block = parseBody(parser);
  const body = block.kind === 'block' ? block.body : [block];
  const seen = new Set<bigint | undefined>();
  for (const label of body) {
    if (label.kind !== 'case') continue;
    if (label.value !== undefined) label.value = wrap(label.value, type);
    if (seen.has(label.value)) fail(label.at, 'the switch already has this label');
    seen.add(label.value);
  }
  return { kind: 'switch', value: convert(value, type), body, at };
}

function parseReturn(parser: Parser, at: Location): Statement {
  const returns = parser.current?.symbol.type.returns ?? VOID;
  const written = parser.sees(';') ? undefined : parseExpression(parser);
  if (returns.kind === 'void') {
    if (written && written.type.kind !== 'void') fail(at, 'this function returns no value');
    return ended(parser, { kind: 'return', value: written, at });
  }
  if (!written) fail(at, `this function must return ${describe(returns)}`);
  return ended(parser, { kind: 'return', value: assignable(written, returns, 'return'), at });
}

function parseGoto(parser: Parser, at: Location): Statement {
  if (parser.sees('*')) unsupported(at, 'a computed goto');
  return ended(parser, { kind: 'goto', name: parser.word('a label'), at });
}

function ended(parser: Parser, statement: Statement): Statement {
  parser.expect(';');
  return statement;
}

const KEYWORD_STATEMENTS = new Map<string, (parser: Parser, at: Location) => Statement>([
  ['if', parseIf],
  ['while', parseWhile],
  ['do', parseDo],
  ['for', parseFor],
  ['switch', parseSwitch],
  ['return', parseReturn],
  ['goto', parseGoto],
  ['break', (parser, at) => ended(parser, { kind: 'break', at })],
  ['continue', (parser, at) => ended(parser, { kind: 'continue', at })],
]);
