import type { CheckedClauses, CheckedNode, Variable } from '../check/checked-tree.ts';

export function outputsOf(clauses: CheckedClauses): Variable[] {
  return [...clauses.values()].flatMap(({ variable, items = [] }) => variable ?? items.flatMap(outputsOf));
}

/** A handler that is called can reach a process-scope variable, and a C macro any variable that it is given. */
export function mayChange(nodes: readonly CheckedNode[], variable: Variable): boolean {
  if (variable.isProcessScope) return true;
  return nodes.some(
    ({ definition, clauses, body, branches }) =>
      definition.needs === 'c' ||
      outputsOf(clauses).includes(variable) ||
      mayChange(body, variable) ||
      mayChange(branches, variable),
  );
}
