import type { Request } from '../../request/request.ts';
import { findNative } from '../libc/index.ts';
import type { CFunction } from './calls.ts';
import { SUPPORT } from './support.ts';

/** What a loaded C program runs on. It lives as long as the process, as C's static variables do. */
export class Machine {
  readonly support = SUPPORT;
  /** The request being served. Whoever calls into the program sets it first. */
  request!: Request;
  private readonly state = new Map<unknown, unknown>();

  /** `bindForeign` makes the function behind one `ForeignCall`. */
  constructor(private readonly bindForeign?: (link: never, machine: Machine) => CFunction) {}

  native(name: string): unknown {
    return findNative(name)?.run.bind(this);
  }

  foreign(link: never): unknown {
    return this.bindForeign?.(link, this);
  }

  /** A static variable of the library, made by `create` on first use. */
  static<State>(create: () => State): State {
    if (!this.state.has(create)) this.state.set(create, create());
    return this.state.get(create) as State;
  }
}
