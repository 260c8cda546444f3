import type { StatedResult } from '../../../extract/model.ts';
import type { CodeFacts, DefinedVariable, Place } from '../languages/language.ts';
import type { Draft } from './draft.ts';
import type { Observation } from './plan.ts';

// A variable is read by printing it between marks, so that it can be read on any implementation.
const PROBE = /\x01(\w+)\x02(.*?)\x03\x01/gs;

/** A constant's name, which only the implementation can give a value. */
export const isConstant = (text: string): boolean => /^[A-Z][A-Z\d]*(_[A-Z\d]+)+$/.test(text);

/** The labels under which the stated result of this index is printed. */
export const labelsOf = (index: number): { value: string; constant: string } => ({
  value: `v${index}`,
  constant: `c${index}`,
});

/** Takes the probes out of an output, and adds what they printed to `values`. */
export function takeProbes(output: string, values: Map<string, string[]>): string {
  return output.replace(PROBE, (_, label, value) => {
    if (!values.has(label)) values.set(label, []);
    values.get(label)?.push(value);
    return '';
  });
}

/** Adds the code that prints a stated variable. Gives the reason if it cannot. */
export function addProbe(draft: Draft, facts: CodeFacts, observation: Observation): string | undefined {
  const { result, index } = observation;
  const after = result.afterLine === undefined ? undefined : draft.placeOf(result.block, result.afterLine);
  const variable = variableFor(result, after, draft, facts);
  if (!variable) return `the example has no variable \`${result.variable}\``;
  observation.type = variable.type;
  const print = (expression: string, label: string): string[] | undefined =>
    draft.language.print(expression, variable.type, `"\\001${label}\\002"`, '"\\003\\001"');
  const labels = labelsOf(index);
  const value = print(variable.name, labels.value);
  if (!value) return `\`${variable.name}\` is a ${variable.type}, which cannot be printed`;
  const constant = result.notation === 'literal' && isConstant(result.text) ? print(result.text, labels.constant) : [];
  const lines = [...value, ...(constant ?? [])].map((text) => ({ text, isProbe: true }));
  const isInScope =
    after?.file === variable.file && after.line >= variable.endLine && after.line < variable.scopeEndLine;
  if (isInScope) draft.insert('after', after, lines);
  else draft.insert('before', { file: variable.file, line: variable.scopeEndLine }, lines);
  return undefined;
}

function variableFor(
  result: StatedResult,
  after: Place | undefined,
  draft: Draft,
  facts: CodeFacts,
): DefinedVariable | undefined {
  const named = facts.variables.filter(({ name }) => name === result.variable);
  return (
    named.findLast(({ file, line }) => file === after?.file && line <= after.line) ??
    named.findLast((variable) => draft.lineAt(variable)?.origin?.block === result.block) ??
    named[0]
  );
}
