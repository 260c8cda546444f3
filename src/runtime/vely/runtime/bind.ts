import { readString, readText, writeString } from '../../c/machine/bytes.ts';
import type { CFunction } from '../../c/machine/calls.ts';
import type { Machine } from '../../c/machine/machine.ts';
import { newHandle, newString, Pointer } from '../../c/machine/memory.ts';
import type { Int } from '../../values/int.ts';
import type { Clause } from '../table/clauses.ts';
import type { Results } from '../table/statement.ts';
import { CALLABLE } from '../table/table.ts';
import { handleAt, VALUE_TYPES } from '../table/value-types.ts';

/** One use of a statement, as compiled code names it. */
export interface Link {
  /** Its place in `CALLABLE`. */
  statement: number;
  /** How many values each clause that was given has. They are passed in the order of the statement's clauses. */
  counts: Record<string, number>;
  words: Record<string, string | string[]>;
}

/** A clause that was given, and where its values start among the inputs. */
interface Slot {
  key: string;
  clause: Clause;
  start: number;
  count: number;
}

/** Makes the function that C calls for a statement: it turns C's values into `run`'s arguments, and its results back. */
export function bindStatement({ statement, counts, words }: Link, machine: Machine): CFunction {
  const form = CALLABLE[statement];
  const site = form.site?.();
  const constants: Record<string, unknown> = { ...words };
  const inputs: Slot[] = [];
  const outputs: Slot[] = [];
  let start = 0;
  for (const [key, clause] of Object.entries(form.clauses)) {
    const { kind } = clause;
    const slot = { key, clause, start, count: counts[key] };
    if (kind === 'flag' || kind === 'toggle' || kind === 'output') constants[key] = key in counts;
    if (!(key in counts) || kind === 'flag') continue;
    if (kind === 'output' || kind === 'variable') outputs.push(slot);
    if (kind === 'output') continue;
    inputs.push(slot);
    start += slot.count;
  }
  /** For each input, the clause that gives its length, if there is one. */
  const sizes = inputs.map(({ clause }) => inputs.find(({ key }) => key === clause.sizedBy));
  const edits = inputs.filter(({ clause }) => clause.isEdited);

  const finish = (results: Results, values: unknown[]): unknown[] => {
    for (const edit of edits) {
      if (results[edit.key] !== undefined) writeString(values[edit.start] as Pointer, results[edit.key] as string);
    }
    return [results.holds ? 1 : 0, ...outputs.map((slot) => resultOf(slot, results))];
  };
  return (...values) => {
    const args = { ...constants };
    for (let index = 0; index < inputs.length; index++) {
      const size = sizes[index];
      args[inputs[index].key] = argumentOf(inputs[index], values, size && (values[size.start] as Int));
    }
    // A negative length stands for the length of the string.
    for (const size of sizes) if (size && (values[size.start] as Int) < 0) args[size.key] = undefined;
    const results = form.run?.(machine.request, args, site);
    return results instanceof Promise
      ? results.then((later) => finish(later ?? {}, values))
      : finish(results ?? {}, values);
  };
}

function argumentOf({ clause, start, count }: Slot, values: unknown[], size: Int | undefined): unknown {
  if (clause.kind !== 'list' && clause.kind !== 'pairs') return fromC(clause, values[start], size);
  const items = values.slice(start, start + count).map((value) => fromC(clause, value));
  if (clause.kind === 'list') return items;
  return Array.from({ length: count / 2 }, (_, pair) => ({ subject: items[pair * 2], value: items[pair * 2 + 1] }));
}

function fromC({ type = 'any' }: Clause, value: unknown, size?: Int): unknown {
  if (type === 'text')
    return size === undefined || size < 0 ? readString(value as Pointer) : readText(value as Pointer, size);
  if (type === 'bytes') return readToEnd(value as Pointer);
  if (type === 'bool') return value !== 0;
  return VALUE_TYPES[type].isHandle ? handleAt(value as Pointer, type) : value;
}

function readToEnd(pointer: Pointer): string {
  return readText(pointer, Math.max(pointer.block.bytes.length - pointer.offset, 1));
}

function resultOf({ key, clause }: Slot, results: Results): unknown {
  if (clause.lengthOf) return (results[clause.lengthOf] as string | undefined)?.length;
  const value = results[key];
  if (typeof value === 'string') return newString(value);
  return typeof value === 'object' && value !== null && !(value instanceof Pointer) ? newHandle(value) : value;
}
