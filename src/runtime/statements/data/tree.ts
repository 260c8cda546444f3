import { Cursor } from '../../library/containers/cursor.ts';
import { NO_ELEMENT } from '../../library/containers/elements.ts';
import { BYTE_ORDER, NUMBER_ORDER } from '../../library/containers/key-order.ts';
import { Tree } from '../../library/containers/tree.ts';
import { flag, input, output, processScope, status } from '../../table/clauses.ts';
import { type Arguments, type Results, statement } from '../../table/statement.ts';
import { Status } from '../../values/status.ts';

declare module '../../values/types.ts' {
  interface ValueTypes {
    tree: Tree;
    'tree-cursor': Cursor;
  }
}

const NUMBER_KEYS = 'positive integer';

/** Gliimly calls a tree an index. */
function named(verb: string): { name: string; namesIn: { gliimly: string } } {
  return { name: `${verb}-tree`, namesIn: { gliimly: `${verb}-index` } };
}

const subject = input('tree');
const newCursor = output('tree-cursor').fresh().optional();

const newTree = statement({
  ...named('new'),
  clauses: {
    subject: output('tree').fresh(),
    keyAs: input('string').literal().optional(),
    // In the original this saves two pointers for each key. It changes no result.
    unsorted: flag(),
    processScope: processScope(),
  },
  validate(emitter, { keyAs }) {
    if (keyAs && keyAs.constant !== NUMBER_KEYS) emitter.fail(`key-as must be "${NUMBER_KEYS}"`);
  },
  run: (_request, args) => ({ subject: new Tree(args.keyAs ? NUMBER_ORDER : BYTE_ORDER) }),
});

const writeTree = statement({
  ...named('write'),
  clauses: { subject, key: input('string'), value: input('string'), status: status(), newCursor },
  run(_request, args) {
    const element = args.subject.insert(args.key, args.value);
    return {
      status: element === NO_ELEMENT ? Status.ERR_EXIST : Status.OKAY,
      newCursor: args.newCursor ? new Cursor(args.subject, element) : undefined,
      problem: 'the key is there already',
    };
  },
});

const elementClauses = {
  key: output('string').optional(),
  value: output('string').optional(),
  updateValue: input('string').optional(),
  status: status(),
};

const searchClauses = {
  subject,
  equal: input('string').optional(),
  lesser: input('string').optional(),
  greater: input('string').optional(),
  lesserEqual: input('string').optional(),
  greaterEqual: input('string').optional(),
  minKey: flag(),
  maxKey: flag(),
  ...elementClauses,
  newCursor,
};

function search(args: Arguments<typeof searchClauses>): number {
  const tree = args.subject;
  if (args.equal) return tree.find('equal', args.equal.cText);
  if (args.lesser) return tree.find('lesser', args.lesser.cText);
  if (args.greater) return tree.find('greater', args.greater.cText);
  if (args.lesserEqual) return tree.find('lesserEqual', args.lesserEqual.cText);
  if (args.greaterEqual) return tree.find('greaterEqual', args.greaterEqual.cText);
  return tree.findEnd(args.maxKey);
}

/** Reads only what is asked for: in a large tree each part of an element is another trip to memory. */
function visit(
  { elements }: Tree,
  element: number,
  args: Arguments<typeof elementClauses>,
  newCursor?: Cursor,
): Results<typeof searchClauses> {
  const isFound = element !== NO_ELEMENT;
  const key = isFound && args.key ? elements.keyAt(element) : undefined;
  const value = isFound && args.value ? elements.valueAt(element) : undefined;
  if (isFound && args.updateValue) elements.setValue(element, args.updateValue);
  return { key, value, status: isFound ? Status.OKAY : Status.ERR_EXIST, newCursor, problem: 'there is no such key' };
}

const readTree = statement({
  ...named('read'),
  clauses: searchClauses,
  exactlyOne: [['equal', 'lesser', 'greater', 'lesserEqual', 'greaterEqual', 'minKey', 'maxKey']],
  run(_request, args) {
    const element = search(args);
    return visit(args.subject, element, args, args.newCursor ? new Cursor(args.subject, element) : undefined);
  },
});

const useCursor = statement({
  name: 'use-cursor',
  clauses: { subject: input('tree-cursor'), current: flag(), getLesser: flag(), getGreater: flag(), ...elementClauses },
  exactlyOne: [['current', 'getLesser', 'getGreater']],
  run: (_request, args) =>
    visit(args.subject.tree, args.subject.move(args.getGreater ? 1 : args.getLesser ? -1 : 0), args),
});

const deleteTree = statement({
  ...named('delete'),
  // A plain output, since a miss never stops the request.
  clauses: { subject, key: input('string'), status: output('number').optional(), value: output('string').optional() },
  run(_request, args) {
    const value = args.subject.delete(args.key.cText);
    return { value, status: value ? Status.OKAY : Status.ERR_EXIST };
  },
});

const getTree = statement({
  ...named('get'),
  clauses: { subject, count: output('number').optional(), hops: output('number').optional() },
  exactlyOne: [['count', 'hops']],
  // Only a debugging build of the original counts hops.
  run: (_request, args) => ({ count: args.subject.elements.count, hops: 0 }),
});

const purgeTree = statement({
  ...named('purge'),
  clauses: { subject },
  run: (_request, args) => args.subject.purge(),
});

export const treeEntries = [newTree, writeTree, readTree, useCursor, deleteTree, getTree, purgeTree];
