import type { Request } from '../../request/request.ts';
import { STATEMENTS } from '../../table/table.ts';
import { Str } from '../../values/str.ts';
import type { Clauses } from './clauses.ts';
import type { Results, VelyStatement } from './statement.ts';

type Values = Record<string, unknown>;
type Borrowed = Pick<VelyStatement, 'waits' | 'site' | 'needs'> & {
  run(request: Request, args: object, site?: unknown): Results;
};

function toGolf(value: unknown): unknown {
  if (typeof value === 'string') return new Str(value);
  if (Array.isArray(value)) return value.map(toGolf);
  const isPlain = typeof value === 'object' && value?.constructor === Object && !('type' in value);
  return isPlain ? mapValues(value as Values, toGolf) : value;
}

function mapValues(values: Values, change: (value: unknown) => unknown): Values {
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [key, change(value)]));
}

function fromGolf(results: unknown): Results {
  return { status: 0, ...mapValues((results ?? {}) as Values, (value) => (value instanceof Str ? value.text : value)) };
}

/**
 * What Golf's statement `name` does, for a Vely statement that means the same. The clauses match by key. Of several
 * forms, this takes the first that has the clause `key`. `run` gives a promise where `waits` says so.
 */
export function borrowed(name: string, key?: string): Borrowed {
  const form = STATEMENTS.find((found) => found.name === name && found.run && (!key || key in found.clauses));
  if (!form) throw new Error(`Golf has no statement ${name} to borrow`);
  const { waits, site, needs } = form;
  return {
    waits,
    site,
    needs,
    run(request, args, state) {
      const results = form.run?.(request, mapValues(args as Values, toGolf) as never, state);
      return results instanceof Promise ? (results.then(fromGolf) as unknown as Results) : fromGolf(results);
    },
  };
}

/** A statement that has Golf's name and meaning. */
export function asInGolf(name: string, clauses: Clauses, rules: Partial<VelyStatement> = {}): VelyStatement {
  return { name, clauses, ...rules, ...borrowed(name) };
}
