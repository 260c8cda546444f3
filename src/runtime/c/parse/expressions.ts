import { call, foreignCall } from '../check/calls.ts';
import { integerConstant } from '../check/constants.ts';
import { addressOf, assignable, cast, operandOf, requireSize } from '../check/conversions.ts';
import { assign, binary, conditional, dereference, member, unary, update } from '../check/operators.ts';
import { fail, type Location, unsupported } from '../errors.ts';
import type { Token } from '../preprocess/lexer.ts';
import type { Expression } from '../tree.ts';
import { ANY_POINTER, alignmentOf, type CType, INT, UNSIGNED_LONG } from '../types.ts';
import { parseTypeName } from './declarators.ts';
import { parseInitializer } from './initializers.ts';
import { characterLiteral, numberLiteral, stringLiteral, unquote } from './literals.ts';
import type { Parser } from './parser.ts';
import { isKeyword, startsType } from './specifiers.ts';

const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, index])));
const COMPOUND_ASSIGNMENT = /^([-+*/%&|^]|<<|>>)=$/;
const UNARY = new Set(['-', '+', '!', '~', '*', '&']);

export function parseExpression(parser: Parser): Expression {
  const first = parseAssignment(parser);
  if (!parser.sees(',')) return first;
  const operands = [first];
  while (parser.accept(',')) operands.push(operandOf(parseAssignment(parser)));
  return { kind: 'sequence', operands, type: operands[operands.length - 1].type, at: first.at };
}

export function parseAssignment(parser: Parser): Expression {
  return parser.nested(() => {
    const left = parseConditional(parser);
    if (parser.accept('=')) return assign(left, parseAssignment(parser));
    if (!COMPOUND_ASSIGNMENT.test(parser.peek().text)) return left;
    return update(parser.next().text.slice(0, -1), left, parseAssignment(parser));
  });
}

export function parseConstant(parser: Parser): bigint {
  const expression = parser.nested(() => parseConditional(parser));
  return expression.kind === 'integer' ? expression.value : fail(expression.at, 'expected an integer constant');
}

function parseConditional(parser: Parser): Expression {
  const condition = parseBinary(parser, 0);
  if (!parser.accept('?')) return condition;
  if (parser.sees(':')) unsupported(parser.at, '"?:" with no middle operand');
  const whenTrue = parseExpression(parser);
  parser.expect(':');
  const whenFalse = parser.nested(() => parseConditional(parser));
  return conditional(condition, whenTrue, whenFalse);
}

function parseBinary(parser: Parser, lowest: number): Expression {
  let left = parseUnary(parser);
  for (;;) {
    const precedence = PRECEDENCE.get(parser.peek().text) ?? -1;
    if (precedence < lowest) return left;
    const operator = parser.next().text;
    left = binary(operator, left, parseBinary(parser, precedence + 1));
  }
}

function parseUnary(parser: Parser): Expression {
  const { text, at } = parser.peek();
  const operand = (): Expression => parser.nested(() => parseUnary(parser));
  if (UNARY.has(text)) return unary(parser.next().text, operand(), at);
  if (parser.accept('++') || parser.accept('--')) return update(text[0], operand(), integerConstant(1, INT, at));
  if (parser.accept('sizeof')) {
    if (opensTypeName(parser)) {
      const type = parseBracketedType(parser);
      return parser.sees('{') ? sizeOfValue(parseCompoundLiteral(parser, type, at)) : sizeOfType(type, at);
    }
    return sizeOfValue(operand());
  }
  if (!opensTypeName(parser)) return parsePostfix(parser, parsePrimary(parser));
  const type = parseBracketedType(parser);
  return parser.sees('{') ? parsePostfix(parser, parseCompoundLiteral(parser, type, at)) : cast(operand(), type);
}

function opensTypeName(parser: Parser): boolean {
  return parser.sees('(') && startsType(parser, parser.peek(1));
}

function parseBracketedType(parser: Parser): CType {
  return parser.bracketed(() => parseTypeName(parser));
}

function sizeOfType(type: CType, at: Location): Expression {
  return integerConstant(requireSize(type, at), UNSIGNED_LONG, at);
}

function sizeOfValue(value: Expression): Expression {
  if (value.kind !== 'variable' || !value.variable.isVariableLength) return sizeOfType(value.type, value.at);
  return { kind: 'sizeOfBlock', operand: addressOf(value), type: UNSIGNED_LONG, at: value.at };
}

function parseCompoundLiteral(parser: Parser, type: CType, at: Location): Expression {
  const variable = parser.newVariable('literal', type, at);
  variable.isAddressed = true;
  variable.definition = 'initialized';
  return dereference(addressOf(parseInitializer(parser, variable)));
}

function parsePostfix(parser: Parser, primary: Expression): Expression {
  let result = primary;
  for (;;) {
    const { text, at } = parser.peek();
    if (parser.accept('[')) {
      result = dereference(binary('+', result, parseExpression(parser)));
      parser.expect(']');
    } else if (text === '(') result = call(result, parseArguments(parser), parser.current?.definition);
    else if (parser.accept('.')) result = member(result, parser.word('a member'));
    else if (parser.accept('->')) result = member(dereference(result), parser.word('a member'));
    else if (parser.accept('++') || parser.accept('--'))
      result = update(text[0], result, integerConstant(1, INT, at), true);
    else return result;
  }
}

function parseArguments(parser: Parser): Expression[] {
  const args: Expression[] = [];
  parser.expect('(');
  if (parser.accept(')')) return args;
  do args.push(parseAssignment(parser));
  while (parser.accept(','));
  parser.expect(')');
  return args;
}

function parsePrimary(parser: Parser): Expression {
  const token = parser.peek();
  if (token.kind === 'number') return numberLiteral(parser.next());
  if (token.kind === 'character') return characterLiteral(parser.next());
  if (token.kind === 'word' && !isKeyword(token.text)) return parseName(parser, parser.next());
  if (token.kind === 'string') {
    let text = '';
    while (parser.peek().kind === 'string') text += unquote(parser.next());
    return stringLiteral(text, token.at);
  }
  if (token.foreign) {
    parser.next();
    return foreignCall(token.foreign, parseArguments(parser), parser.current?.definition, token.at);
  }
  if (!parser.sees('(')) parser.unexpected('an expression');
  if (parser.peek(1).text === '{') unsupported(token.at, 'a statement expression, "({ ... })",');
  return parser.bracketed(() => parseExpression(parser));
}

function parseName(parser: Parser, { text: name, at }: Token): Expression {
  const builtIn = BUILT_INS.get(name);
  if (builtIn) return builtIn(parser, at);
  if (/^(L|u|U|u8)$/.test(name) && /^["']/.test(parser.peek().text)) unsupported(at, 'a wide or prefixed literal');
  if (!parser.find(name)) parser.declareOnDemand?.(parser, name);
  const binding = parser.find(name);
  if (binding?.kind === 'value') {
    if (binding.expression.kind === 'variable') binding.expression.variable.reads++;
    return { ...binding.expression, at };
  }
  if (binding) fail(at, `"${name}" is a type, where a value is needed`);
  if (!parser.sees('(')) fail(at, `"${name}" is not declared`);
  fail(at, `function "${name}" is not declared, nor in the C library that Fairway has (see docs/c-subset.md)`);
}

function functionName(parser: Parser, at: Location): Expression {
  return stringLiteral(parser.current?.symbol.name ?? '', at);
}

function alignment(parser: Parser, at: Location): Expression {
  return integerConstant(alignmentOf(parseBracketedType(parser)), UNSIGNED_LONG, at);
}

function startArguments(parser: Parser, at: Location): Expression {
  if (!parser.current?.symbol.type.variadic) fail(at, 'va_start needs a function whose parameters end in "..."');
  return { kind: 'startArguments', type: ANY_POINTER, at };
}

function nextArgument(parser: Parser, at: Location): Expression {
  parser.expect('(');
  const list = assignable(parseAssignment(parser), ANY_POINTER, 'va_arg');
  parser.expect(',');
  const type = parseTypeName(parser);
  parser.expect(')');
  return { kind: 'nextArgument', list, type, at };
}

const BUILT_INS = new Map<string, (parser: Parser, at: Location) => Expression>([
  ['__func__', functionName],
  ['__FUNCTION__', functionName],
  ['_Alignof', alignment],
  ['__alignof__', alignment],
  ['__builtin_va_list_of_call', startArguments],
  ['__builtin_va_arg', nextArgument],
  ['_Generic', (_, at) => unsupported(at, '_Generic')],
  ['asm', (_, at) => unsupported(at, 'inline assembly')],
  ['__asm__', (_, at) => unsupported(at, 'inline assembly')],
]);
