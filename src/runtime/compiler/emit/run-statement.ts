import type { Clause, Clauses } from '../../table/clauses.ts';
import type { Code, Emitter, LibraryFunction, Operand, Target } from '../../table/emitter.ts';
import type { Statement } from '../../table/statement.ts';

type AnyOperands = Record<string, unknown>;

/** The code of a statement that has a `run` function: build its arguments, call it, and assign its results. */
export function emitRun(emitter: Emitter, statement: Statement, operands: AnyOperands): void {
  const { run, site, waits, clauses } = statement;
  const args = ['request', argumentsCode(emitter, clauses, operands)];
  if (site) args.push(emitter.persistent(emitter.call(site)));
  const call = emitter.call(run as LibraryFunction, ...args);
  assignResults(emitter, clauses, operands, emitter.hold(waits ? emitter.wait(call) : call));
}

/** Every key is there, given or not, so that `run` sees objects of one shape. */
function argumentsCode(emitter: Emitter, clauses: Clauses, operands: AnyOperands): Code {
  const fields = Object.entries(clauses).map(([key, clause]) => {
    return `${emitter.constant(key)}: ${argumentCode(emitter, clause, operands[key])}`;
  });
  return `{ ${fields.join(', ')} }`;
}

function argumentCode(emitter: Emitter, { kind, options }: Clause, operand: unknown): Code {
  if (kind === 'flag' || kind === 'output') return String(Boolean(operand));
  if (operand === undefined) return kind === 'toggle' ? String(options.isOnByDefault ?? false) : 'undefined';
  if (kind === 'word' || kind === 'rest') return emitter.constant(operand);
  if (kind === 'list') return `[${(operand as Operand[]).map(({ code }) => code).join(', ')}]`;
  if (kind !== 'items') return (operand as Operand).code;
  return `[${(operand as AnyOperands[]).map((item) => argumentsCode(emitter, options.clauses ?? {}, item)).join(', ')}]`;
}

function assignResults(emitter: Emitter, clauses: Clauses, operands: AnyOperands, results: Code): void {
  for (const [key, { kind, options }] of Object.entries(clauses)) {
    const result = `${results}?.[${emitter.constant(key)}]`;
    const target = operands[key] as Target | undefined;
    if (options.isStatus) emitter.setStatus(target, `${result} ?? 0`, `${results}?.problem`);
    else if (kind === 'output' && target) emitter.write(`${target.code} = ${result} ?? ${target.code};`);
    else if (kind === 'items') {
      for (const [index, item] of ((operands[key] ?? []) as AnyOperands[]).entries()) {
        assignResults(emitter, options.clauses ?? {}, item, `${result}?.[${index}]`);
      }
    }
  }
}
