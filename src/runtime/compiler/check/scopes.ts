import type { TypeName } from '../../values/types.ts';
import type { Position } from '../errors.ts';
import type { Variable } from './checked-tree.ts';

/** The variables that are visible at one point of a handler. A name cannot hide another, so one map holds them all. */
export class Scopes {
  /** Every variable of the program, in order of creation. */
  readonly all: Variable[] = [];
  private readonly visible = new Map<string, Variable>();
  private readonly open: Variable[][] = [];

  find(name: string): Variable | undefined {
    return this.visible.get(name);
  }

  names(): Iterable<string> {
    return this.visible.keys();
  }

  /** `depth` counts open scopes from the outermost; by default the variable goes in the innermost. */
  create(name: string, type: TypeName, position: Position, depth = this.open.length - 1): Variable {
    const id = this.all.length;
    const variable: Variable = { name, type, id, position, isProcessScope: false, isUsed: false, scopeEndLine: 0 };
    this.all.push(variable);
    this.visible.set(name, variable);
    this.open[depth].push(variable);
    return variable;
  }

  enter(): void {
    this.open.push([]);
  }

  /** Ends the innermost scope at `line`. Its process-scope variables may pass to the one around it. */
  leave(line: number, keepsProcessScope = false): void {
    for (const variable of this.open.pop() ?? []) {
      variable.scopeEndLine = line;
      if (keepsProcessScope && variable.isProcessScope) this.open.at(-1)?.push(variable);
      else this.visible.delete(variable.name);
    }
  }
}
