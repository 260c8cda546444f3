import { condition, input, items, output, processScope } from '../../table/clauses.ts';
import type { Code, Emitter, Operand, Target } from '../../table/emitter.ts';
import { statement } from '../../table/statement.ts';

/** A process-scope variable gets its initial value once. */
export function emitAssignment(emitter: Emitter, target: Target, value: Code | undefined, isOnce: boolean): void {
  const assignment = `${target.code} = ${value ?? emitter.emptyValue(target.type)};`;
  const isDone = isOnce ? emitter.persistent('false') : undefined;
  emitter.write(isDone ? `if (!${isDone}) { ${assignment} ${isDone} = true; }` : assignment);
}

export function emitSet(emitter: Emitter, operands: { subject: Target; value?: Operand; processScope: boolean }): void {
  emitAssignment(emitter, operands.subject, operands.value?.code, operands.processScope);
}

const setNumber = statement({
  name: 'set-number',
  clauses: { subject: output('number'), value: input('number').named('=').optional(), processScope: processScope() },
  emit: emitSet,
});

const setDouble = statement({
  name: 'set-double',
  dialects: ['rimstone'],
  clauses: { subject: output('double'), value: input('double').named('=').optional(), processScope: processScope() },
  emit: emitSet,
});

const setBool = statement({
  name: 'set-bool',
  dialects: ['gliimly', 'golf'],
  clauses: {
    subject: output('bool'),
    value: input('bool').named('=').optional(),
    fromCondition: condition().optional().only('golf'),
    processScope: processScope(),
  },
  atMostOne: [['value', 'fromCondition']],
  emit: (emitter, operands) => emitSet(emitter, { ...operands, value: operands.value ?? operands.fromCondition }),
});

const setBoolFromComparison = statement({
  name: 'set-bool',
  dialects: ['rimstone'],
  clauses: {
    subject: output('bool'),
    value: condition({ acceptsBool: true }).named('=').optional(),
    processScope: processScope(),
  },
  emit: emitSet,
});

/** Naming a variable is all that it takes, so there is nothing to emit. */
const unusedVar = statement({ name: 'unused-var', clauses: { subject: items({ subject: output('any').existing() }) } });

export const variableEntries = [setNumber, setDouble, setBool, setBoolFromComparison, unusedVar];
