import type { Code } from '../../table/emitter.ts';
import { libraryName } from '../../table/table.ts';

/** Data as JavaScript source. This is the only way that a program's own text gets into emitted code. */
export function constantCode(value: unknown): Code {
  if (typeof value === 'bigint') return `(${value}n)`;
  if (typeof value === 'number') return Object.is(value, -0) ? '(-0)' : value < 0 ? `(${value})` : String(value);
  return JSON.stringify(value) ?? 'undefined';
}

/** What the emitted program declares outside its handlers: all that lives as long as the process. */
export class ModuleScope {
  readonly declarations: Code[] = [];
  private readonly imports = new Map<unknown, Code>();

  /** The local name of something in the library. */
  import(value: unknown): Code {
    let name = this.imports.get(value);
    if (name === undefined) {
      name = this.declare('const', `link.library(${constantCode(libraryName(value))})`);
      this.imports.set(value, name);
    }
    return name;
  }

  call(fn: unknown, ...args: Code[]): Code {
    return `${this.import(fn)}(${args.join(', ')})`;
  }

  declare(kind: 'const' | 'let', initial: Code, name: Code = `m${this.declarations.length}`): Code {
    this.declarations.push(`${kind} ${name} = ${initial};`);
    return name;
  }
}
