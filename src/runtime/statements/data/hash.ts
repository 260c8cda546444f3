import { NO_ELEMENT } from '../../library/containers/elements.ts';
import { Hash } from '../../library/containers/hash.ts';
import type { Request } from '../../request/request.ts';
import { input, keyword, output, processScope, status, toggle } from '../../table/clauses.ts';
import { expressionFunction, statement } from '../../table/statement.ts';
import type { Int } from '../../values/int.ts';
import { Status } from '../../values/status.ts';
import { Str } from '../../values/str.ts';

declare module '../../values/types.ts' {
  interface ValueTypes {
    hash: Hash;
  }
}

function statedSize({ dialect }: Request, size: Int = 0): number {
  return Math.max(Number(size), dialect.leastHashSize);
}

/** Gliimly calls a hash an array. */
function named(verb: string): { name: string; namesIn: { gliimly: string } } {
  return { name: `${verb}-hash`, namesIn: { gliimly: `${verb}-array` } };
}

const subject = input('hash');

const newHash = statement({
  ...named('new'),
  clauses: { subject: output('hash').fresh(), processScope: processScope(), hashSize: input('number').optional() },
  run: (request, args) => ({ subject: new Hash(statedSize(request, args.hashSize)) }),
});

const writeHash = statement({
  ...named('write'),
  clauses: {
    subject,
    key: input('string'),
    value: input('string'),
    status: status(),
    oldValue: output('string').optional(),
  },
  run(_request, args) {
    const oldValue = args.subject.write(args.key, args.value);
    return { oldValue, status: oldValue ? Status.INFO_EXIST : Status.OKAY };
  },
});

const beginTraversal = statement({
  ...named('read'),
  clauses: { subject, traverse: keyword(), begin: keyword() },
  run: (_request, args) => args.subject.rewind(),
});

const traverseHash = statement({
  ...named('read'),
  clauses: {
    subject,
    traverse: keyword(),
    key: output('string'),
    value: output('string'),
    delete: toggle(),
    status: status(),
  },
  run(_request, { subject: hash, delete: deletes }) {
    const element = hash.next();
    if (element === NO_ELEMENT) return { status: Status.ERR_EXIST, problem: 'there are no more elements' };
    const found = { key: hash.elements.keyAt(element), value: hash.elements.valueAt(element), status: Status.OKAY };
    if (deletes) hash.delete(element);
    return found;
  },
});

const readHash = statement({
  ...named('read'),
  clauses: { subject, key: input('string'), value: output('string'), delete: toggle(), status: status() },
  run(_request, { subject: hash, key, delete: deletes }) {
    const element = hash.find(key.cText);
    const value = element === NO_ELEMENT ? undefined : hash.elements.valueAt(element);
    if (value && deletes) hash.delete(element);
    return { value, status: value ? Status.OKAY : Status.ERR_EXIST, problem: 'there is no such key' };
  },
});

const getHash = statement({
  ...named('get'),
  clauses: {
    subject,
    length: output('number').optional(),
    hashSize: output('number').optional(),
    averageReads: output('number').optional(),
  },
  atLeastOne: [['length', 'hashSize', 'averageReads']],
  run: (_request, { subject: hash }) => ({
    length: hash.elements.count,
    hashSize: hash.statedSize,
    averageReads: hash.averageReads,
  }),
});

const resizeHash = statement({
  ...named('resize'),
  clauses: { subject, hashSize: input('number') },
  run(request, args) {
    args.subject.statedSize = statedSize(request, args.hashSize);
  },
});

const purgeHash = statement({
  ...named('purge'),
  clauses: { subject },
  run: (_request, args) => args.subject.purge(),
});

const subscript = expressionFunction({
  name: '[]',
  dialects: ['rimstone'],
  parameters: ['hash', 'string'],
  result: 'string',
  run(hash, key) {
    const element = hash.find(key.cText);
    return element === NO_ELEMENT ? Str.EMPTY : hash.elements.valueAt(element);
  },
});

export const hashEntries = [
  newHash,
  writeHash,
  readHash,
  traverseHash,
  beginTraversal,
  getHash,
  resizeHash,
  purgeHash,
  subscript,
];
