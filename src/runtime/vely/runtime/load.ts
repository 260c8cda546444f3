import { Machine } from '../../c/machine/machine.ts';
import type { HandlerFunction, ProgramExports } from '../../program.ts';
import type { Request } from '../../request/request.ts';
import { drive, type Steps } from '../../request/steps.ts';
import { bindStatement } from './bind.ts';
import { processState } from './state.ts';
import { readUrl } from './url.ts';

type EntryPoint = () => void | Promise<void>;

/** Loads a compiled Vely program, whose entry points have `names`: its request handlers and its hooks. */
export function loadVely(instantiate: (machine: Machine) => EntryPoint[], names: readonly string[]): ProgramExports {
  const machine = new Machine(bindStatement);
  const functions = new Map(instantiate(machine).map((entry, index) => [names[index], entry]));

  function* before(request: Request): Steps<void> {
    machine.request = request;
    request.response.sendsDefaultHeader = false;
    const state = processState(request);
    if (state.startup === 'pending') {
      state.startup = 'running';
      try {
        yield functions.get('_startup')?.();
      } finally {
        state.startup = 'done';
      }
    }
    yield functions.get('_before')?.();
  }

  // C's exit ends the process at once.
  const after: HandlerFunction = (request) => (request.quitsProcess ? undefined : functions.get('_after')?.());

  const handlers = [...functions].filter(([name]) => !name.startsWith('_'));
  return {
    handlers: new Map(handlers.map(([name, entry]) => [`/${name}`, entry])),
    before: (request) => drive(before(request)),
    after,
    readUrl,
  };
}
