import type { Request } from '../../request/request.ts';
import type { Int } from '../../values/int.ts';
import { Str } from '../../values/str.ts';

/** How a get-app, get-req or get-sys statement answers each of its clauses. A string is Latin-1. */
export type Answers<Args> = { [Key in keyof Args]?: (request: Request, args: Args) => string | Int | boolean };

/** The keys of `answers`, of which a statement must have exactly one. */
export function questionsOf<Table extends object>(answers: Table): (keyof Table & string)[] {
  return Object.keys(answers) as (keyof Table & string)[];
}

/** The answer to the one clause that was given. */
export function answer<Args>(answers: Answers<Args>, request: Request, args: Args): Str | Int | boolean {
  for (const key in answers) {
    if (args[key] === undefined || args[key] === false) continue;
    const value = answers[key]?.(request, args) ?? '';
    return typeof value === 'string' ? new Str(value) : value;
  }
  return Str.EMPTY;
}

/** A variable of the request, or else of the process. A service sees only what its caller sent. */
export function variableOf({ incoming, application, host }: Request, name: string): string {
  return incoming.variables.get(name) ?? (application.settings.isService ? '' : host.machine.environment(name)) ?? '';
}
