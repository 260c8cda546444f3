import { assignable, requireSize } from '../check/conversions.ts';
import { checkArgumentCount, checkNesting, fail, type Location, unsupported } from '../errors.ts';
import { MAX_BLOCK_SIZE } from '../machine/memory.ts';
import type { Expression } from '../tree.ts';
import { type CType, LONG, pointerTo } from '../types.ts';
import { parseAssignment } from './expressions.ts';
import type { Parser } from './parser.ts';
import { isKeyword, parseSpecifiers, type Specifiers, skipQualifiers, startsType } from './specifiers.ts';

export interface Declarator {
  name?: string;
  type: CType;
  at: Location;
  isConst: boolean;
  /** Of a function. */
  parameters?: Declarator[];
  /** Of an array whose length is not a constant. */
  computedLength?: Expression;
}

/** One `*`, `[]` or `()` of a declarator. */
type Derivation = (declarator: Declarator) => Declarator;

export function parseTypeName(parser: Parser): CType {
  const { name, type, at, computedLength } = parseDeclarator(parser, parseSpecifiers(parser));
  if (computedLength) unsupported(at, 'a type with a computed array length');
  return name ? fail(at, `expected a type alone, but found "${name}"`) : type;
}

export function parseDeclarator(parser: Parser, { type, isConst }: Specifiers): Declarator {
  const { at } = parser;
  const { name, derivations } = parseDerivations(parser);
  checkNesting(derivations.length, at);
  let declarator: Declarator = { type, at, isConst };
  for (const derive of derivations) {
    if (declarator.computedLength) unsupported(at, 'an array whose inner length is computed');
    declarator = derive(declarator);
  }
  return { ...declarator, name };
}

/** The derivations come in the order in which they apply to the base type. */
function parseDerivations(parser: Parser): { name?: string; derivations: Derivation[] } {
  const pointers: Derivation[] = [];
  while (parser.accept('*')) {
    const isConst = skipQualifiers(parser);
    pointers.push(({ type, at }) => ({ type: pointerTo(type), at, isConst }));
  }
  let inner: { name?: string; derivations: Derivation[] } = { derivations: [] };
  if (parser.sees('(') && parser.peek(1).text !== ')' && !startsType(parser, parser.peek(1))) {
    parser.next();
    inner = parser.nested(() => parseDerivations(parser));
    parser.expect(')');
  } else if (parser.peek().kind === 'word' && !isKeyword(parser.peek().text)) inner.name = parser.next().text;

  const suffixes: Derivation[] = [];
  for (;;) {
    if (parser.accept('[')) suffixes.push(parseArraySuffix(parser));
    else if (parser.accept('(')) suffixes.push(parser.nested(() => parser.scoped(() => parseParameters(parser))));
    else break;
  }
  skipQualifiers(parser);
  return { name: inner.name, derivations: [...pointers, ...suffixes.reverse(), ...inner.derivations] };
}

function parseArraySuffix(parser: Parser): Derivation {
  parser.accept('static');
  skipQualifiers(parser);
  const count = parser.sees(']') ? undefined : assignable(parseAssignment(parser), LONG, 'the length of an array');
  parser.expect(']');
  return ({ type: element, at }) => {
    const size = requireSize(element, at);
    if (count?.kind !== 'integer')
      return { type: { kind: 'array', element }, at, isConst: false, computedLength: count };
    const length = Number(count.value);
    if (length < 0 || length * size > MAX_BLOCK_SIZE) fail(at, `an array cannot have ${count.value} elements`);
    return { type: { kind: 'array', element, length }, at, isConst: false };
  };
}

function parseParameters(parser: Parser): Derivation {
  const isStated = !parser.sees(')');
  const parameters: Declarator[] = [];
  let variadic = false;
  if (parser.sees('void') && parser.peek(1).text === ')') parser.next();
  else if (isStated) {
    do {
      variadic = parser.accept('...');
      if (!variadic) parameters.push(parseParameter(parser));
    } while (!variadic && parser.accept(','));
  }
  parser.expect(')');
  const types = isStated ? parameters.map((parameter) => parameter.type) : undefined;
  return ({ type: returns, at }) => {
    checkArgumentCount(parameters.length, at);
    if (returns.kind === 'array' || returns.kind === 'function') fail(at, `a function cannot return a ${returns.kind}`);
    return { type: { kind: 'function', returns, parameters: types, variadic }, at, isConst: false, parameters };
  };
}

function parseParameter(parser: Parser): Declarator {
  const declarator = parseDeclarator(parser, parseSpecifiers(parser));
  const { name, type: written, at } = declarator;
  if (written.kind === 'void') fail(at, 'a parameter cannot be void');
  let type = written;
  if (written.kind === 'array') type = pointerTo(written.element);
  if (written.kind === 'function') type = pointerTo(written);
  // A later parameter may name this one in its array length, which is never evaluated.
  if (name) parser.scope.names.set(name, { kind: 'value', expression: { kind: 'held', which: 'operand', type, at } });
  return { ...declarator, type };
}
