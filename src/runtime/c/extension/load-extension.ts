import type { Request } from '../../request/request.ts';
import type { Int } from '../../values/int.ts';
import { Str } from '../../values/str.ts';
import type { ScalarType, Value } from '../../values/types.ts';
import { loadF64, loadI64, loadPointer, loadU8, store8, store64, storeF64, storePointer } from '../machine/access.ts';
import { readString, readText } from '../machine/bytes.ts';
import { Machine } from '../machine/machine.ts';
import { allocate, isAllocation, newString, type Pointer, samePointer } from '../machine/memory.ts';

type Wrapper = (...cells: Pointer[]) => void | Promise<void>;
/** Gives each argument's new value, or nothing for one that C left alone. */
type CallIntoC = (index: number, request: Request, values: Value[]) => unknown[] | Promise<unknown[]>;

/** Puts a Golf value in `cell`, and gives what reads it back after the call. */
const LEND: Record<ScalarType, (cell: Pointer, value: never) => () => Value> = {
  number(cell, value: Int) {
    store64(cell, 0, value);
    return () => loadI64(cell, 0);
  },
  double(cell, value: number) {
    storeF64(cell, 0, value);
    return () => loadF64(cell, 0);
  },
  bool(cell, value: boolean) {
    store8(cell, 0, Number(value));
    return () => loadU8(cell, 0) !== 0;
  },
  string(cell, value: Str) {
    const before = value.text;
    const lent = storePointer(cell, 0, newString(before));
    return () => {
      const after = isAllocation(lent) ? textOf(lent) : before;
      if (after !== before) value.overwrite(after);
      const current = loadPointer(cell, 0);
      return samePointer(current, lent) ? value : new Str(textOf(current));
    };
  },
};

/** A Golf string is as long as its allocation, less the NUL that must end it. */
function textOf(string: Pointer): string {
  return isAllocation(string) ? readText(string, Math.max(string.block.bytes.length - 1, 0)) : readString(string);
}

/** Loads the C of a Golf application. `types` are those of the arguments of each call-extended. */
export function loadExtension(instantiate: (machine: Machine) => Wrapper[], types: ScalarType[][]): CallIntoC {
  const machine = new Machine();
  const wrappers = instantiate(machine);
  return (index, request, values) => {
    machine.request = request;
    const cells = values.map(() => allocate(8));
    const readers = types[index].map((type, position) => LEND[type](cells[position], values[position] as never));
    const changes = (): unknown[] =>
      readers.map((read) => read()).map((now, position) => (now === values[position] ? undefined : now));
    return wrappers[index](...cells)?.then(changes) ?? changes();
  };
}
