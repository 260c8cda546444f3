import { BYTE_ORDER, NUMBER_ORDER } from '../../library/containers/key-order.ts';
import { Cursor, type Entry, Tree } from '../../library/containers/tree.ts';
import { flag, input, output, processScope, status } from '../../table/clauses.ts';
import { type Arguments, type Results, statement } from '../../table/statement.ts';
import { Status } from '../../values/status.ts';
import type { Str } from '../../values/str.ts';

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
    const entry = args.subject.insert(args.key, args.value);
    return {
      status: entry ? Status.OKAY : Status.ERR_EXIST,
      newCursor: args.newCursor ? new Cursor(args.subject, entry) : undefined,
      problem: 'the key is there already',
    };
  },
});

const entryClauses = {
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
  ...entryClauses,
  newCursor,
};

function search(args: Arguments<typeof searchClauses>): Entry | undefined {
  const tree = args.subject;
  if (args.equal) return tree.find('equal', args.equal.cText);
  if (args.lesser) return tree.find('lesser', args.lesser.cText);
  if (args.greater) return tree.find('greater', args.greater.cText);
  if (args.lesserEqual) return tree.find('lesserEqual', args.lesserEqual.cText);
  if (args.greaterEqual) return tree.find('greaterEqual', args.greaterEqual.cText);
  return tree.findEnd(args.maxKey);
}

function visit(entry: Entry | undefined, update: Str | undefined, newCursor?: Cursor): Results<typeof searchClauses> {
  const value = entry?.value;
  if (entry && update) entry.value = update;
  return {
    key: entry?.key,
    value,
    status: entry ? Status.OKAY : Status.ERR_EXIST,
    newCursor,
    problem: 'there is no such key',
  };
}

const readTree = statement({
  ...named('read'),
  clauses: searchClauses,
  exactlyOne: [['equal', 'lesser', 'greater', 'lesserEqual', 'greaterEqual', 'minKey', 'maxKey']],
  run(_request, args) {
    const entry = search(args);
    return visit(entry, args.updateValue, args.newCursor ? new Cursor(args.subject, entry) : undefined);
  },
});

const useCursor = statement({
  name: 'use-cursor',
  clauses: { subject: input('tree-cursor'), current: flag(), getLesser: flag(), getGreater: flag(), ...entryClauses },
  exactlyOne: [['current', 'getLesser', 'getGreater']],
  run: (_request, args) => visit(args.subject.move(args.getGreater ? 1 : args.getLesser ? -1 : 0), args.updateValue),
});

const deleteTree = statement({
  ...named('delete'),
  // A plain output, since a miss never stops the request.
  clauses: { subject, key: input('string'), status: output('number').optional(), value: output('string').optional() },
  run(_request, args) {
    const entry = args.subject.delete(args.key.cText);
    return { value: entry?.value, status: entry ? Status.OKAY : Status.ERR_EXIST };
  },
});

const getTree = statement({
  ...named('get'),
  clauses: { subject, count: output('number').optional(), hops: output('number').optional() },
  exactlyOne: [['count', 'hops']],
  // Only a debugging build of the original counts hops.
  run: (_request, args) => ({ count: args.subject.count, hops: 0 }),
});

const purgeTree = statement({
  ...named('purge'),
  clauses: { subject },
  run: (_request, args) => args.subject.purge(),
});

export const treeEntries = [newTree, writeTree, readTree, useCursor, deleteTree, getTree, purgeTree];
