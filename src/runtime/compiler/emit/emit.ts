import type { Dialect } from '../../dialects/dialect.ts';
import { handlerKey } from '../../library/handler-path.ts';
import { INTRINSICS } from '../../library/intrinsics.ts';
import type { BuildOptions, CompiledProgram } from '../../program.ts';
import type { Code } from '../../table/emitter.ts';
import type { CheckedHandler, CheckedProgram } from '../check/checked-tree.ts';
import { ExpressionEmitter } from './expressions.ts';
import { type HandlerCall, HandlerCode } from './handler-code.ts';
import { constantCode, ModuleScope } from './module-scope.ts';
import { parametersCode } from './parameters.ts';
import { type EmitContext, StatementEmitter } from './statement-emitter.ts';

interface EmittedHandler extends CheckedHandler {
  name: Code;
  code: HandlerCode;
  temporaries: number;
}

/** Each handler becomes a function, and each variable a local of it. */
export function emit(program: CheckedProgram, dialect: Dialect, options: BuildOptions): CompiledProgram {
  const module = new ModuleScope();
  const parameters: EmitContext['parameters'] = new Map();
  const named = program.handlers.map((handler, index) => ({ ...handler, name: `h${index}` }));
  const requestHandlers = named.filter(({ role }) => role === 'handler');
  const routes = new Map(requestHandlers.map((handler) => [handlerKey(handler.path), handler]));

  const handlers = named.map((handler): EmittedHandler => {
    const code = new HandlerCode(module);
    const expressions = new ExpressionEmitter(module);
    const shared = { dialect, options, module, routes, parameters };
    new StatementEmitter(handler.node, { ...shared, handlerPath: handler.path, code, expressions }).emit();
    return { ...handler, code, temporaries: expressions.mostTemporaries };
  });
  const waiting = handlersThatWait(handlers);
  const functions = handlers.map((handler) => functionCode(handler, waiting, module));
  const entries = requestHandlers.map(({ path, name }) => `[${constantCode(path)}, ${name}]`);
  const hooks = named.filter(({ role }) => role !== 'handler').map(({ role, name }) => `, ${role}: ${name}`);
  const code = [
    '"use strict";\nconst { output } = link;',
    parametersCode(parameters.size),
    module.declarations.join('\n'),
    functions.join('\n'),
    `return { handlers: new Map([${entries.join(', ')}]), setParameter, clearParameters${hooks.join('')} };`,
  ].join('\n');

  return {
    dialect: dialect.name,
    code,
    frontEnd: 'golf',
    usesC: false,
    parameters: [...parameters.keys()],
    databases: options.databases ?? [],
    handlers: requestHandlers.map(({ path, isPublic }) => ({ path, isPublic })),
    needs: [...new Set(program.statements.flatMap(({ definition }) => definition.needs ?? []))],
    warnings: program.warnings,
  };
}

/** The paths of the handlers that can wait, or can call one that does. `undefined` stands for a computed path. */
function handlersThatWait(handlers: EmittedHandler[]): Set<string | undefined> {
  const callers = new Map<string | undefined, string[]>();
  for (const { path, code } of handlers) {
    for (const { callee } of code.calls) {
      if (!callers.has(callee)) callers.set(callee, []);
      callers.get(callee)?.push(path);
    }
  }
  const waiting = new Set<string | undefined>(handlers.filter(({ code }) => code.waits).map(({ path }) => path));
  if (waiting.size > 0) waiting.add(undefined);
  // A set's iterator also visits what is added on the way.
  for (const path of waiting) for (const caller of callers.get(path) ?? []) waiting.add(caller);
  return waiting;
}

function functionCode(handler: EmittedHandler, waiting: Set<string | undefined>, module: ModuleScope): Code {
  const { file, line } = handler.node.position;
  const temporaries = Array.from({ length: handler.temporaries }, (_, index) => `, t${index + 1}`).join('');
  return `${waiting.has(handler.path) ? 'async ' : ''}function ${handler.name}(request, depth) {
var line = ${line}${temporaries};
try {
${handler.code.finish(({ callee }: HandlerCall) => waiting.has(callee))}
} catch (thrown) {
throw ${module.call(INTRINSICS.locate, 'thrown', constantCode(file), 'line')};
}
}`;
}
