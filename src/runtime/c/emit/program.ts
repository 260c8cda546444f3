import { fail } from '../errors.ts';
import { findNative } from '../libc/index.ts';
import { MAX_BLOCK_SIZE } from '../machine/memory.ts';
import { SUPPORT } from '../machine/support.ts';
import type { FunctionDefinition, FunctionSymbol, Program, Variable } from '../tree.ts';
import { sizeOf } from '../types.ts';
import { type Code, zeroOf } from './arithmetic.ts';
import { ExpressionEmitter, placeOf } from './expressions.ts';
import { Module } from './module.ts';
import { storeCode } from './places.ts';
import { StatementEmitter } from './statements.ts';

export interface EmittedProgram {
  /** An expression for a function that takes a `Machine`, and returns the entry points in the order asked for. */
  code: Code;
  /** The functions that return a promise. */
  waiting: ReadonlySet<FunctionSymbol>;
}

export function emitProgram(program: Program, entryPoints: readonly FunctionSymbol[]): EmittedProgram {
  const { waiting, pointersWait } = findWaiting(program.functions);
  const module = new Module(waiting, pointersWait);
  const functions = program.functions.flatMap((symbol) =>
    symbol.definition ? [functionCode(module, symbol, symbol.definition)] : [],
  );
  const statics = program.statics.filter(({ definition }) => definition).map((variable) => declare(module, variable));
  const expressions = new ExpressionEmitter(module, true);
  const initializers = program.initializers.map((initializer) => {
    expressions.startStatement();
    return `place = ${module.place(initializer.at)}; ${expressions.value(initializer)};`;
  });
  const code = [
    '(function (machine) {',
    "'use strict';",
    `const { ${Object.keys(SUPPORT).join(', ')} } = machine.support;`,
    module.failureCode(),
    module.constants.join('\n'),
    statics.join('\n'),
    functions.join('\n'),
    `{\n${ownVariables(expressions, [])}\n${located(initializers.join('\n'))}\n}`,
    `return [${entryPoints.map((symbol) => module.nameOf(symbol)).join(', ')}];`,
    '})',
  ];
  return { code: code.join('\n'), waiting };
}

/** Only a function that can come to wait is `async`. */
function findWaiting(functions: readonly FunctionSymbol[]): Pick<Module, 'waiting' | 'pointersWait'> {
  const callers = new Map<FunctionSymbol, FunctionSymbol[]>(functions.map((symbol) => [symbol, []]));
  for (const symbol of functions) {
    for (const callee of symbol.definition?.callees ?? []) callers.get(callee)?.push(symbol);
  }
  const waiting = new Set(
    functions.filter(({ name, definition }) =>
      definition ? definition.callsForeignThatWaits : findNative(name)?.waits,
    ),
  );
  let pointersWait = false;
  for (const symbol of waiting) {
    for (const caller of callers.get(symbol) ?? []) waiting.add(caller);
    if (!symbol.isAddressed || pointersWait) continue;
    pointersWait = true;
    for (const caller of functions) if (caller.definition?.callsThroughPointer) waiting.add(caller);
  }
  return { waiting, pointersWait };
}

/** Variables start as zero, and a function's are all made on entry, so no jump can pass a declaration. */
function declare(module: Module, variable: Variable): Code {
  const size = variable.isAddressed ? sizeOf(variable.type) : undefined;
  if (size !== undefined && size > MAX_BLOCK_SIZE) fail(variable.at, `"${variable.name}" is too large`);
  return `let ${module.nameOf(variable)} = ${size === undefined ? zeroOf(variable.type) : `allocate(${size})`};`;
}

/** A parameter whose address is taken, or that is a struct, moves into a block of its own. */
function moveToMemory(module: Module, parameter: Variable): Code {
  const name = module.nameOf(parameter);
  const store = storeCode(placeOf(module, parameter), 'given');
  return `{ const given = ${name}; ${name} = allocate(${sizeOf(parameter.type)}); ${store}; }`;
}

function functionCode(module: Module, symbol: FunctionSymbol, definition: FunctionDefinition): Code {
  const { parameters, locals, body, at } = definition;
  const expressions = new ExpressionEmitter(module, false);
  const statements = new StatementEmitter(module, expressions);
  const lines = [
    ...parameters.filter(({ isAddressed }) => isAddressed).map((parameter) => moveToMemory(module, parameter)),
    ...locals.map((local) => declare(module, local)),
    statements.emit(body, {}),
    symbol.type.returns.kind === 'void' ? '' : `return ${zeroOf(symbol.type.returns)};`,
  ];
  const names = [
    ...parameters.map((parameter) => module.nameOf(parameter)),
    ...(symbol.type.variadic ? ['...rest'] : []),
  ];
  const head = `${module.waiting.has(symbol) ? 'async ' : ''}function ${module.nameOf(symbol)}(${names.join(', ')})`;
  const variables = ownVariables(expressions, statements.selectors, module.place(at));
  const code = lines.join('\n');
  return `${head} {\n${variables}\n${definition.isWrapper ? code : located(code)}\n}`;
}

/** Declares the variables that the emitters have made up. */
function ownVariables({ temporaries }: ExpressionEmitter, selectors: Code[], start = '0'): Code {
  const names = [`place = ${start}`, ...selectors, ...Array.from({ length: temporaries }, (_, index) => `t${index}`)];
  return `let ${names.join(', ')};`;
}

/** Gives whatever `body` throws the file and line that it had reached. */
function located(body: Code): Code {
  return `try {\n${body}\n} catch (thrown) { throw failAt(thrown, place); }`;
}
