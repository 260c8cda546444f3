import { parseInteger } from '../../library/parse-number.ts';
import type { BuildOptions } from '../../program.ts';
import { condition, type Given, word } from '../../table/clauses.ts';
import type { Operand } from '../../table/emitter.ts';
import { blockPart, statement } from '../../table/statement.ts';
import type { Int } from '../../values/int.ts';

const ifTrue = statement({
  name: 'if-true',
  clauses: { subject: condition() },
  block: { end: 'end-if', branch: 'else-if' },
  emit(emitter, { subject }) {
    emitter.write(`if (${subject.code}) {`);
    emitter.body();
    let isAfterLast = false;
    for (const branch of emitter.branches) {
      if (isAfterLast) branch.fail('an else-if with no condition must be the last one');
      const test = branch.operands.subject as Operand | undefined;
      emitter.write(test ? `} else if (${branch.markLine}, ${test.code}) {` : '} else {');
      branch.body();
      isAfterLast = !test;
    }
    emitter.write('}');
  },
});

const doOnce = statement({
  name: 'do-once',
  clauses: {},
  block: { end: 'end-do-once', cannotNest: true, exportsProcessScope: true },
  emit(emitter) {
    const isDone = emitter.persistent('false');
    emitter.write(`if (!${isDone}) { ${isDone} = true;`);
    emitter.body();
    emitter.write('}');
  },
});

const codeBlock = statement({ name: '{', clauses: {}, block: { end: '}' }, emit: (emitter) => emitter.body() });

const TESTS: Record<string, (symbol: Int, number: Int) => boolean> = {
  equal: (a, b) => a === b,
  notEqual: (a, b) => a !== b,
  lesserThan: (a, b) => a < b,
  lesserEqual: (a, b) => a <= b,
  greaterThan: (a, b) => a > b,
  greaterEqual: (a, b) => a >= b,
};

function isDefined(given: Given, { defines = {} }: BuildOptions): boolean {
  const symbol = given.word('subject') ?? '';
  const value = Object.hasOwn(defines, symbol) ? defines[symbol] : undefined;
  const test = Object.keys(TESTS).find((key) => given.has(key));
  if (!test) return value !== undefined;
  return TESTS[test](parseInteger(value ?? '0', 0).value, parseInteger(given.word(test) ?? '0', 0).value);
}

const ifDefined = statement({
  name: 'if-defined',
  allowedAtTop: true,
  clauses: {
    subject: word(),
    ...Object.fromEntries(Object.keys(TESTS).map((key) => [key, word().optional().only('golf', 'rimstone')])),
  },
  atMostOne: [Object.keys(TESTS) as never[]],
  block: { end: 'end-defined', isIncluded: isDefined },
});

const ifNotDefined = statement({
  name: 'if-not-defined',
  allowedAtTop: true,
  clauses: { subject: word() },
  block: { end: 'end-defined', isIncluded: (given, options) => !isDefined(given, options) },
});

export const branchEntries = [
  ifTrue,
  blockPart('else-if', { clauses: { subject: condition().optional() } }),
  blockPart('end-if'),
  doOnce,
  blockPart('end-do-once'),
  codeBlock,
  blockPart('}'),
  ifDefined,
  ifNotDefined,
  blockPart('end-defined'),
];
