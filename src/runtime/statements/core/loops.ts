import { input, output } from '../../table/clauses.ts';
import type { Code, Emitter, Operand, Range, Target } from '../../table/emitter.ts';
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

/** No loop lasts for so many passes. */
const MOST_PASSES = 2 ** 52;

/** Where a counter stays, up to the step after its last pass, if only the loop moves it. */
function reachOf(emitter: Emitter, start: Operand, stride: Operand, passes: Operand | undefined): Range | undefined {
  const most = Math.max(0, Math.min(passes?.range?.[1] ?? MOST_PASSES, MOST_PASSES));
  const distance = emitter.arithmetic('*', stride, emitter.operand('number', '0', [0, most]));
  return emitter.arithmetic('+', start, distance).range;
}

function emitCountingLoop(
  emitter: Emitter,
  counter: Target,
  repeat?: Operand,
  startWith?: Operand,
  add?: Operand,
): void {
  const one = { ...emitter.operand('number', '1', [1, 1]), constant: 1 };
  const passes = repeat && fixed(emitter, repeat);
  const [start, stride] = [startWith ?? one, add ?? one].map((each) => fixed(emitter, each));
  const range = emitter.bodyMayChange(counter) ? undefined : reachOf(emitter, start, stride, passes);
  const next = emitter.arithmetic('+', emitter.operand('number', counter.code, range), stride);
  const advance = `${counter.code} = ${next.code}`;
  emitter.write(`${counter.code} = ${start.code};`);
  if (!passes) emitter.write(`for (; ; ${advance}) {`);
  else if (add) {
    const { test, step } = countedPasses(emitter, passes);
    emitter.write(`for (; ${test}; ${step}, ${advance}) {`);
  } else {
    // Without `add` it is the counter that ends the loop, so a body that changes it changes the number of passes.
    const limit = fixed(emitter, emitter.arithmetic('+', start, passes));
    emitter.write(`for (; ${counter.code} < ${limit.code}; ${advance}) {`);
  }
  emitter.body(range && { target: counter, range });
  emitter.write('}');
}

function emitPlainLoop(emitter: Emitter, repeat?: Operand): void {
  const passes = repeat && countedPasses(emitter, repeat);
  emitter.write(`for (; ${passes?.test ?? ''}; ${passes?.step ?? ''}) {`);
  emitter.body();
  emitter.write('}');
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
    if (use) emitCountingLoop(emitter, use, repeat, startWith, add);
    else emitPlainLoop(emitter, repeat);
  },
});

const jumps = ['break', 'continue'].map((jump) =>
  statement({ name: `${jump}-loop`, needsLoop: true, clauses: {}, emit: (emitter) => emitter.write(`${jump};`) }),
);

export const loopEntries = [startLoop, blockPart('end-loop'), ...jumps];
