import { compareText } from '../../extract/collections.ts';
import type { StatementInfo } from './languages/language.ts';
import type { Plan } from './plan/plan.ts';
import type { StatementCoverage } from './results.ts';

/** Which clauses of `statements` the page's own code uses. `plans` are those of the examples that ran, by id. */
export function coverageOf(statements: Map<string, StatementInfo>, plans: Map<string, Plan[]>): StatementCoverage[] {
  const users = new Map<string, Set<string>>();
  for (const [id, list] of plans) {
    for (const use of list.flatMap(({ uses }) => uses)) users.set(use, (users.get(use) ?? new Set<string>()).add(id));
  }
  const examplesOf = (use: string): string[] => [...(users.get(use) ?? [])];
  return [...statements]
    .map(([name, { title, clauses }]) => ({
      statement: title,
      examples: examplesOf(name),
      clauses: clauses.map((clause) => ({ clause, examples: examplesOf(`${name} ${clause}`) })),
    }))
    .sort((one, other) => compareText(one.statement, other.statement));
}

/** One entry for each statement, with the examples of all of its entries. */
export function mergeCoverage(entries: StatementCoverage[]): StatementCoverage[] {
  const union = (a: string[], b: string[] = []): string[] => [...new Set([...a, ...b])];
  const merged = new Map<string, StatementCoverage>();
  for (const entry of entries) {
    const { statement, examples, clauses } = merged.get(entry.statement) ?? entry;
    merged.set(statement, {
      statement,
      examples: union(examples, entry.examples),
      clauses: clauses.map(({ clause, examples }) => ({
        clause,
        examples: union(examples, entry.clauses.find((other) => other.clause === clause)?.examples),
      })),
    });
  }
  return [...merged.values()];
}
