import type { Clause, Clauses } from './clauses.ts';

export interface KeyedClause {
  key: string;
  clause: Clause;
}

/** A statement's clauses, with those of its items. */
export function flattenClauses(clauses: Clauses): KeyedClause[] {
  return Object.entries(clauses).flatMap(([key, clause]) => [
    { key, clause },
    ...flattenClauses(clause.options.clauses ?? {}),
  ]);
}
