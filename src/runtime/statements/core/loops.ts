import { input, output } from '../../table/clauses.ts';
import type { Code, Emitter, Operand, Target } from '../../table/emitter.ts';
import { blockPart, statement } from '../../table/statement.ts';

/** Evaluates `operand` now, since a loop reads its clauses only once. */
function fixed(emitter: Emitter, operand: Operand): Operand {
  return operand.constant === undefined
    ? emitter.operand('number', emitter.hold(operand.code), operand.range)
    : operand;
}

function countedPasses(emitter: Emitter, repeat: Operand): { test: Code; step: Code } {
  const left = emitter.hold(`Number(${repeat.code})`);
  return { test: `${left} > 0`, step: `${left}--` };
}

function loopHead(emitter: Emitter, counter: Target, repeat?: Operand, startWith?: Operand, add?: Operand): Code {
  const one = { ...emitter.operand('number', '1', [1, 1]), constant: 1 };
  const [passes, start, stride] = [repeat, startWith ?? one, add ?? one].map((each) => each && fixed(emitter, each));
  const current = emitter.operand('number', counter.code);
  const advance = `${counter.code} = ${emitter.arithmetic('+', current, stride as Operand).code}`;
  emitter.write(`${counter.code} = ${start?.code};`);
  if (!passes) return `; ; ${advance}`;
  if (add) {
    const { test, step } = countedPasses(emitter, passes);
    return `; ${test}; ${step}, ${advance}`;
  }
  // Without `add` it is the counter that ends the loop, so a body that changes it changes the number of passes.
  const limit = fixed(emitter, emitter.arithmetic('+', start as Operand, passes));
  return `; ${counter.code} < ${limit.code}; ${advance}`;
}

const startLoop = statement({
  name: 'start-loop',
  clauses: {
    repeat: input('number').optional(),
    use: output('number').optional(),
    startWith: input('number').optional(),
    add: input('number').optional(),
  },
  onlyWith: { startWith: 'use', add: 'use' },
  block: { end: 'end-loop', isLoop: true },
  emit(emitter, { repeat, use, startWith, add }) {
    if (use) emitter.write(`for (${loopHead(emitter, use, repeat, startWith, add)}) {`);
    else {
      const passes = repeat && countedPasses(emitter, repeat);
      emitter.write(`for (; ${passes?.test ?? ''}; ${passes?.step ?? ''}) {`);
    }
    emitter.body();
    emitter.write('}');
  },
});

const jumps = ['break', 'continue'].map((jump) =>
  statement({ name: `${jump}-loop`, needsLoop: true, clauses: {}, emit: (emitter) => emitter.write(`${jump};`) }),
);

export const loopEntries = [startLoop, blockPart('end-loop'), ...jumps];
