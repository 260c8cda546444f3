import type { VariableFact } from './language.ts';

/** How to make a variable of each type. In a template, `$` is its name and `?` its value. */
export type Declarations = Record<string, [template: string, usualValue?: string]>;

export function declaration(
  declarations: Declarations,
  { name, type }: VariableFact,
  value: string | undefined,
): string | undefined {
  const [template, usualValue = ''] = declarations[type] ?? [];
  return template?.replace(/[$?]/g, (mark) => (mark === '$' ? name : (value ?? usualValue)));
}

/** A container gets entries, so that code which reads or deletes one has something to work on. */
export function filled(kind: string, creation = `new-${kind} $`): string {
  return [creation, ...['1', '2'].map((key) => `write-${kind} $ key "${key}" value "value ${key}"`)].join('\n');
}
