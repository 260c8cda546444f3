import { RequestError } from '../../request/errors.ts';
import { contentOf, newHandle, Pointer } from './memory.ts';

export type CFunction = (...args: unknown[]) => unknown;

class FunctionTarget {
  constructor(
    readonly run: CFunction,
    readonly signature: string,
    readonly waits: boolean,
  ) {}
}

export function functionPointer(run: CFunction, signature: string, waits: boolean): Pointer {
  return newHandle(new FunctionTarget(run, signature, waits));
}

/** The function behind a pointer. A cast can hide that it takes other arguments, so that is checked here. */
export function functionAt(pointer: Pointer, signature: string, callerCanWait: boolean): CFunction {
  const target = contentOf(pointer, FunctionTarget, 'a function pointer');
  if (target.signature !== signature)
    throw new RequestError('this function is called through a pointer of another type');
  if (target.waits && !callerCanWait) throw new RequestError('a function that the C library calls back cannot wait');
  return target.run;
}

/** What a `va_list` points to. */
class ArgumentList {
  constructor(
    readonly values: readonly unknown[],
    public used = 0,
  ) {}
}

export function startArguments(values: readonly unknown[]): Pointer {
  return newHandle(new ArgumentList(values));
}

export function remainingArguments(list: Pointer): unknown[] {
  const { values, used } = contentOf(list, ArgumentList, 'a va_list');
  return values.slice(used);
}

export function nextArgument(list: Pointer, isPointer: boolean): unknown {
  const state = contentOf(list, ArgumentList, 'a va_list');
  if (state.used >= state.values.length) throw new RequestError('va_arg reads past the last argument');
  const value = state.values[state.used++];
  if (value instanceof Pointer !== isPointer) throw new RequestError('va_arg names another type than the argument has');
  return value;
}
