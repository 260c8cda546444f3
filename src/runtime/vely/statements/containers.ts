import { readString } from '../../c/machine/bytes.ts';
import { NULL } from '../../c/machine/memory.ts';
import { RequestError } from '../../request/errors.ts';
import type { Int } from '../../values/int.ts';
import { Status } from '../../values/status.ts';
import { type Element, PointerHash } from '../runtime/pointer-hash.ts';
import { flag, input, keyword, number, optionalOutput, output, status, text, toggle } from '../table/clauses.ts';
import { statement, type VelyStatement } from '../table/statement.ts';

interface Fifo {
  type: 'fifo';
  elements: Element[];
  position: number;
}

const MOST_BUCKETS = 100_000_000;
const NO_ELEMENT: Element = { key: NULL, value: NULL };

const hash = input<PointerHash>('hash');
const fifo = input<Fifo>('fifo');
const stored = { key: input('buffer'), value: input('element') };
const retrieved = { key: output('buffer'), value: output('element') };

function bucketCount(size: Int): number {
  if (size > MOST_BUCKETS) throw new RequestError(`a hash can have at most ${MOST_BUCKETS} buckets`);
  return Number(size);
}

export const containerStatements: VelyStatement[] = [
  statement({
    name: 'new-hash',
    clauses: { subject: output('hash'), size: number },
    run: (_, { size }) => ({ subject: new PointerHash(bucketCount(size)) }),
  }),
  statement({
    name: 'write-hash',
    clauses: {
      subject: hash,
      ...stored,
      status,
      oldValue: optionalOutput('element'),
      oldKey: optionalOutput('buffer'),
    },
    run(_, { subject, key, value }) {
      const old = subject.write(readString(key), { key, value });
      return { status: old ? Status.ERR_EXIST : Status.OKAY, oldKey: old?.key ?? NULL, oldValue: old?.value ?? NULL };
    },
  }),
  statement({
    name: 'read-hash',
    clauses: {
      subject: hash,
      key: text,
      value: retrieved.value,
      delete: toggle,
      status,
      oldKey: optionalOutput('buffer'),
    },
    run(_, args) {
      const found = args.subject.read(args.key, args.delete);
      return {
        status: found ? Status.OKAY : Status.ERR_EXIST,
        value: found?.value ?? NULL,
        oldKey: found?.key ?? NULL,
      };
    },
  }),
  statement({
    name: 'read-hash',
    clauses: { subject: hash, traverse: keyword, begin: keyword },
    run: (_, { subject }) => subject.rewind(),
  }),
  statement({
    name: 'read-hash',
    clauses: { subject: hash, traverse: keyword, ...retrieved },
    run: (_, { subject }) => subject.next() ?? { key: NULL },
  }),
  statement({
    name: 'get-hash',
    clauses: {
      subject: hash,
      length: optionalOutput('number'),
      size: optionalOutput('number'),
      averageReads: optionalOutput('double'),
    },
    atLeastOne: [['length', 'size', 'averageReads']],
    run: (_, { subject: { length, size, averageReads } }) => ({ length, size, averageReads }),
  }),
  statement({
    name: 'resize-hash',
    clauses: { subject: hash, size: number },
    run: (_, { subject, size }) => subject.resize(bucketCount(size)),
  }),
  statement({ name: 'purge-hash', clauses: { subject: hash, delete: flag }, run: (_, { subject }) => subject.clear() }),
  statement({
    name: 'new-fifo',
    clauses: { subject: output('fifo') },
    run: () => ({ subject: { type: 'fifo', elements: [], position: 0 } satisfies Fifo }),
  }),
  statement({
    name: 'write-fifo',
    clauses: { subject: fifo, ...stored },
    run(_, { subject, key, value }) {
      subject.elements.push({ key, value });
    },
  }),
  statement({
    name: 'read-fifo',
    clauses: { subject: fifo, ...retrieved },
    run: (_, { subject }) =>
      subject.position < subject.elements.length ? subject.elements[subject.position++] : NO_ELEMENT,
  }),
  statement({
    name: 'rewind-fifo',
    clauses: { subject: fifo },
    run(_, { subject }) {
      subject.position = 0;
    },
  }),
  statement({
    name: 'purge-fifo',
    clauses: { subject: fifo, delete: flag },
    run(_, { subject }) {
      subject.elements = [];
      subject.position = 0;
    },
  }),
];
