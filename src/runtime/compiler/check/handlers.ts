import type { Dialect } from '../../dialects/dialect.ts';
import { handlerKey } from '../../library/handler-path.ts';
import type { BuildOptions } from '../../program.ts';
import type { HandlerRole } from '../../table/statement.ts';
import { encodeUtf8 } from '../../values/latin1.ts';
import { CompileError } from '../errors.ts';
import { messages } from '../messages.ts';
import type { CheckedHandler, CheckedNode } from './checked-tree.ts';

const REQUEST_PATH = /^(\/[\w-]+)+$/;

function isInItsFile(path: string, file: string, rule: BuildOptions['handlerFiles']): boolean {
  const [key, stem] = [path, file.replace(/\.[^./]*$/, '')].map(handlerKey);
  return rule === 'any' || key === stem || (rule !== 'exact' && key.startsWith(`${stem}/`));
}

/** Adds the handler that `node` starts to `handlers`, if its path and its file allow. */
export function registerHandler(
  handlers: Map<string, CheckedHandler>,
  node: CheckedNode,
  role: HandlerRole,
  dialect: Dialect,
  options: BuildOptions,
): void {
  const { clauses, position } = node;
  const fail = (cause: string): never => {
    throw new CompileError(position, cause);
  };
  const path = clauses.get('subject')?.word?.replace(/(?<=.)\/$/, '') ?? node.definition.name;
  if (role === 'handler' && !REQUEST_PATH.test(path)) fail(messages.badHandlerPath(path));
  if (!isInItsFile(path, position.file, options.handlerFiles)) {
    fail(messages.handlerInWrongFile(path, path.replace(/^\//, '') + dialect.extension));
  }
  const key = `${role} ${handlerKey(path)}`;
  const earlier = handlers.get(key)?.node.position;
  if (earlier) fail(messages.repeatedHandler(path, encodeUtf8(earlier.file), earlier.line));
  const isPublic = clauses.has('public') || (options.publicByDefault === true && !clauses.has('private'));
  handlers.set(key, { role, path, isPublic, node });
}
