import { BoolArray, DoubleArray, NumberArray, StringArray } from '../../library/containers/arrays.ts';
import { flag, type Given, input, output, processScope, toggle, word } from '../../table/clauses.ts';
import { expressionFunction, statement } from '../../table/statement.ts';
import type { ScalarType } from '../../values/types.ts';

declare module '../../values/types.ts' {
  interface ValueTypes {
    'string-array': StringArray;
    'number-array': NumberArray;
    'bool-array': BoolArray;
    'double-array': DoubleArray;
  }
}

const CLASSES = { string: StringArray, number: NumberArray, bool: BoolArray, double: DoubleArray };

const SORTING_ALGORITHMS = [
  'quick_sort',
  'tim_sort',
  'merge_sort_in_place',
  'heap_sort',
  'merge_sort',
  'shell_sort',
  'binary_insertion_sort',
  'selection_sort',
  'grail_sort',
  'sqrt_sort',
  'bubble_sort',
];

const dialects = ['golf', 'rimstone'] as const;
const subject = input(['string-array', 'number-array', 'bool-array', 'double-array']);

function elementType(given: Given): ScalarType {
  return (given.typeOf('subject')?.replace('-array', '') ?? 'string') as ScalarType;
}

const newArray = statement({
  name: 'new-array',
  dialects,
  clauses: {
    subject: output((given) => `${(given.word('type') ?? 'string') as ScalarType}-array` as const).fresh(),
    maxSize: input('number').optional(),
    processScope: processScope(),
    type: word('string', 'number', 'bool', 'double').optional(),
  },
  validate(emitter, { type }) {
    if (type === 'double' && !emitter.dialect.expressions.includes('doubles')) {
      emitter.fail(`${emitter.dialect.title} has no doubles: an array's type is string, number or bool`);
    }
  },
  run: (_request, { type = 'string', maxSize }) => ({ subject: new CLASSES[type](maxSize) }),
});

// These two emit their calls, so that each place in a program sees one class of array.

const writeArray = statement({
  name: 'write-array',
  dialects,
  clauses: { subject, key: input('number'), value: input(elementType), oldValue: output(elementType).optional() },
  emit(emitter, { subject, key, value, oldValue }) {
    const [array, index, element] = [subject, key, value].map(({ code }) => emitter.hold(code));
    if (oldValue) emitter.write(`${oldValue.code} = ${array}.get(${index});`);
    emitter.write(`${array}.set(${index}, ${element});`);
  },
});

const readArray = statement({
  name: 'read-array',
  dialects,
  clauses: { subject, key: input('number'), value: output(elementType), delete: toggle() },
  emit(emitter, { subject, key, value, delete: deletion }) {
    const [array, index] = [subject, key].map(({ code }) => emitter.hold(code));
    const deletes = deletion && emitter.hold(deletion.code);
    emitter.write(`${value.code} = ${array}.get(${index});`);
    if (deletes) emitter.write(`if (${deletes}) ${array}.delete(${index});`);
  },
});

const purgeArray = statement({
  name: 'purge-array',
  dialects,
  clauses: { subject },
  run: (_request, args) => args.subject.purge(),
});

const sortArray = statement({
  name: 'sort-array',
  dialects: ['rimstone'],
  clauses: {
    subject: input(['string-array', 'number-array', 'double-array']),
    algorithm: input('string').literal().optional(),
    descending: flag(),
  },
  validate(emitter, { algorithm }) {
    if (!algorithm || SORTING_ALGORITHMS.includes(String(algorithm.constant))) return;
    emitter.fail(`there is no algorithm "${algorithm.constant}": use one of ${SORTING_ALGORITHMS.join(', ')}`);
  },
  // Every algorithm gives the same order, so the engine's own serves for all.
  run: (_request, args) => args.subject.sort(args.descending),
});

const subscript = { name: '[]', dialects: ['rimstone'] } as const;

// One function for each type, for the same reason.
const subscripts = [
  expressionFunction({
    ...subscript,
    parameters: ['string-array', 'number'],
    result: 'string',
    run: (a, i) => a.get(i),
  }),
  expressionFunction({
    ...subscript,
    parameters: ['number-array', 'number'],
    result: 'number',
    run: (a, i) => a.get(i),
  }),
  expressionFunction({
    ...subscript,
    parameters: ['double-array', 'number'],
    result: 'double',
    run: (a, i) => a.get(i),
  }),
  expressionFunction({ ...subscript, parameters: ['bool-array', 'number'], result: 'bool', run: (a, i) => a.get(i) }),
];

export const arrayEntries = [newArray, writeArray, readArray, purgeArray, sortArray, ...subscripts];
