import { constantNameIn } from '../dialects/dialect.ts';
import type { HandlerFunction } from '../program.ts';
import { locate, RequestError } from '../request/errors.ts';
import type { Request } from '../request/request.ts';
import type { Int } from '../values/int.ts';
import * as arithmetic from '../values/int.ts';
import { latin1ToBytes } from '../values/latin1.ts';
import { Status } from '../values/status.ts';
import { Str } from '../values/str.ts';
import { compareText, containsText, equalsText } from './compare.ts';
import { handlerKey } from './handler-path.ts';

function failUnchecked(request: Request, statement: string, status: Int, problem?: string): void {
  const name = Object.entries(Status).find(([, value]) => value === status)?.[0];
  const code = name ? constantNameIn(request.dialect, name) : `status ${status}`;
  request.failUnchecked(`${statement} failed with ${code}${problem ? ` (${problem})` : ''}, and has no status clause`);
}

function failUnset(name: string): never {
  throw new RequestError(`${name} is used before it is created, or after it was deleted`);
}

function findHandler(request: Request, path: string): HandlerFunction {
  const { application } = request;
  const isMeant = (handler: { path: string }): boolean => handlerKey(handler.path) === handlerKey(path);
  const handler =
    application.handlerAt(path) ?? application.handlerAt(application.program.handlers.find(isMeant)?.path ?? path);
  if (!handler) throw new RequestError(`there is no handler for ${path}`);
  return handler;
}

/** What the compiler's own code uses, apart from any statement. */
export const INTRINSICS = {
  Str,
  ...arithmetic,
  compareText,
  containsText,
  equalsText,
  latin1ToBytes,
  locate,
  failUnchecked,
  failUnset,
  findHandler,
};
