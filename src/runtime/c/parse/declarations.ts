import { integerConstant } from '../check/constants.ts';
import { areAlike, requireSize } from '../check/conversions.ts';
import { binary } from '../check/operators.ts';
import { fail, type Location, unsupported } from '../errors.ts';
import type { Expression, FunctionDefinition, FunctionSymbol, Statement, Variable } from '../tree.ts';
import { type ArrayType, type FunctionType, LONG, shapeOf, signatureOf, sizeOf } from '../types.ts';
import { type Declarator, parseDeclarator } from './declarators.ts';
import { parseConstant } from './expressions.ts';
import { parseInitializer } from './initializers.ts';
import type { Parser } from './parser.ts';
import { parseSpecifiers } from './specifiers.ts';
import { parseFunctionBody } from './statements.ts';

type Named = Declarator & { name: string };

/** Reads a file's declarations and functions into the parser's program. */
export function parseFile(parser: Parser): void {
  while (parser.peek().kind !== 'end') {
    if (!parser.accept(';')) parseDeclaration(parser);
  }
}

/** Returns the statements that give local variables their values. */
export function parseDeclaration(parser: Parser): Statement[] {
  if (parser.accept('_Static_assert')) return parseStaticAssertion(parser);
  const specifiers = parseSpecifiers(parser);
  const statements: Statement[] = [];
  if (parser.accept(';')) return statements;
  do {
    const declarator = parseDeclarator(parser, specifiers);
    const named = { ...declarator, name: declarator.name ?? parser.unexpected('a name') };
    if (specifiers.storage === 'typedef') declareType(parser, named);
    else if (named.type.kind === 'function') {
      const symbol = declareFunction(parser, named.name, named.type, named.at, specifiers.storage);
      if (parser.sees('{')) {
        defineFunction(parser, symbol, named);
        return statements;
      }
    } else {
      const expression = declareVariable(parser, named, specifiers.storage);
      if (expression) statements.push({ kind: 'expression', expression, at: named.at });
    }
  } while (parser.accept(','));
  parser.expect(';');
  return statements;
}

function parseStaticAssertion(parser: Parser): Statement[] {
  parser.expect('(');
  const holds = parseConstant(parser) !== 0n;
  const message = parser.accept(',') ? ` ${parser.next().text}` : '';
  if (!holds) fail(parser.at, `the static assertion${message} fails`);
  parser.expect(')');
  parser.expect(';');
  return [];
}

function declareType(parser: Parser, { name, type, at, computedLength }: Named): void {
  if (computedLength) unsupported(at, 'a typedef with a computed array length');
  if (parser.scope.names.get(name)?.kind === 'value') alreadyDeclared(name, at);
  parser.scope.names.set(name, { kind: 'typedef', type });
}

function alreadyDeclared(name: string, at: Location): never {
  fail(at, `"${name}" is already declared in this block`);
}

/** What the name already stands for in the file's outermost scope. */
function inFileScope(parser: Parser, name: string): Expression | undefined {
  const binding = parser.scopes[0].names.get(name);
  return binding?.kind === 'value' ? binding.expression : undefined;
}

export function declareFunction(
  parser: Parser,
  name: string,
  type: FunctionType,
  at: Location,
  storage?: string,
): FunctionSymbol {
  const { program } = parser;
  const earlier = inFileScope(parser, name);
  if (parser.scope.names.has(name) && earlier?.kind !== 'function') alreadyDeclared(name, at);
  let symbol = earlier?.kind === 'function' ? earlier.symbol : undefined;
  if (storage !== 'static') symbol ??= program.externalFunctions.get(name);
  if (!symbol) {
    symbol = { name, type };
    program.functions.push(symbol);
    if (storage !== 'static') program.externalFunctions.set(name, symbol);
  }
  if (!agree(symbol.type, type)) fail(at, `function "${name}" is declared elsewhere with another type`);
  if (type.parameters) symbol.type = type;
  const known = type.parameters || earlier?.kind !== 'function' ? type : earlier.type;
  parser.scope.names.set(name, { kind: 'value', expression: { kind: 'function', symbol, type: known, at } });
  return symbol;
}

function agree(one: FunctionType, other: FunctionType): boolean {
  if (!one.parameters || !other.parameters) return shapeOf(one.returns) === shapeOf(other.returns);
  const areSame = signatureOf(one.returns, one.parameters) === signatureOf(other.returns, other.parameters);
  return areSame && one.variadic === other.variadic;
}

function defineFunction(parser: Parser, symbol: FunctionSymbol, { name, type, at, parameters = [] }: Named): void {
  if (parser.current) unsupported(at, 'a function inside another (or a "}" is missing above)');
  if (symbol.definition) fail(at, `function "${name}" is already defined in ${symbol.definition.at.file}`);
  if ((symbol.type.parameters?.length ?? 0) !== parameters.length) fail(at, `"${name}" is declared with parameters`);
  symbol.type = type as FunctionType;
  const definition: FunctionDefinition = {
    at,
    parameters: [],
    locals: [],
    body: { kind: 'block', body: [], at },
    callees: new Set(),
    callsThroughPointer: false,
    callsForeignThatWaits: false,
  };
  symbol.definition = definition;
  parser.current = { symbol, definition };
  parser.scoped(() => {
    for (const parameter of parameters) {
      requireSize(parameter.type, parameter.at);
      bindNew(
        parser,
        { ...parameter, name: parameter.name ?? fail(parameter.at, 'this parameter needs a name') },
        false,
      );
    }
    definition.parameters = definition.locals.splice(0);
    definition.body = parseFunctionBody(parser);
  });
  parser.current = undefined;
}

export function bind(parser: Parser, variable: Variable, type = variable.type): void {
  parser.scope.names.set(variable.name, {
    kind: 'value',
    expression: { kind: 'variable', variable, type, at: variable.at },
  });
}

function bindNew(parser: Parser, { name, type, at, isConst }: Named, isStatic: boolean): Variable {
  if (parser.scope.names.has(name)) alreadyDeclared(name, at);
  const variable = parser.newVariable(name, type, at, isStatic);
  variable.isConst = isConst;
  bind(parser, variable);
  return variable;
}

/** A variable outside any function, or an `extern` one, may be declared many times and in many files. */
function bindShared(parser: Parser, declarator: Named, storage: string | undefined): Variable {
  const { name, type, at } = declarator;
  const earlier = inFileScope(parser, name);
  let variable = earlier?.kind === 'variable' ? earlier.variable : undefined;
  if (storage !== 'static') variable ??= parser.program.externalVariables.get(name);
  if (!variable) {
    variable = bindNew(parser, declarator, true);
    if (storage !== 'static') parser.program.externalVariables.set(name, variable);
  }
  if (!areAlike(variable.type, type) || shapeOf(variable.type) !== shapeOf(type)) {
    fail(at, `"${name}" is declared elsewhere with another type`);
  }
  if (sizeOf(type) !== undefined || storage !== 'extern') variable.type = type;
  bind(parser, variable, sizeOf(type) === undefined && earlier ? earlier.type : type);
  return variable;
}

function declareVariable(parser: Parser, declarator: Named, storage: string | undefined): Expression | undefined {
  const { name, at, computedLength } = declarator;
  const isShared = !parser.current || storage === 'extern';
  const variable = isShared
    ? bindShared(parser, declarator, storage)
    : bindNew(parser, declarator, storage === 'static');
  if (computedLength) return allocateArray(parser, variable, computedLength);
  if (!parser.accept('=')) {
    if (storage === 'extern') return undefined;
    requireSize(variable.type, at);
    variable.definition ??= 'tentative';
    return undefined;
  }
  if (variable.definition === 'initialized') fail(at, `"${name}" is given a value twice`);
  variable.definition = 'initialized';
  const initializer = parseInitializer(parser, variable);
  bind(parser, variable);
  if (!variable.isStatic) return initializer;
  parser.program.initializers.push(initializer);
  return undefined;
}

function allocateArray(parser: Parser, variable: Variable, length: Expression): Expression {
  const { name, type, at } = variable;
  if (variable.isStatic || parser.sees('=')) fail(at, `the length of "${name}" must be a constant`);
  variable.isVariableLength = true;
  const size = binary('*', length, integerConstant(requireSize((type as ArrayType).element, at), LONG, at));
  return { kind: 'allocate', variable, size, type, at };
}
