import { List, type ListMove } from '../../library/containers/list.ts';
import { flag, input, output, processScope, status, toggle } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import { Status } from '../../values/status.ts';

declare module '../../values/types.ts' {
  interface ValueTypes {
    list: List;
  }
}

const MOVES: readonly ListMove[] = ['first', 'last', 'end', 'previous', 'next'];
const NO_ELEMENT = { status: Status.ERR_EXIST, problem: 'there is no such element' };

const subject = input('list');

const newList = statement({
  name: 'new-list',
  clauses: { subject: output('list').fresh(), processScope: processScope() },
  run: () => ({ subject: new List() }),
});

const writeList = statement({
  name: 'write-list',
  clauses: { subject, key: input('string'), value: input('string'), append: toggle() },
  run: (_request, args) => args.subject.write(args.key, args.value, args.append),
});

const readList = statement({
  name: 'read-list',
  clauses: {
    subject,
    key: output('string'),
    value: output('string'),
    updateValue: input('string').optional(),
    updateKey: input('string').optional(),
    status: status(),
  },
  run(_request, args) {
    const { current } = args.subject;
    if (!current) return NO_ELEMENT;
    const { key, value } = current;
    current.key = args.updateKey ?? key;
    current.value = args.updateValue ?? value;
    return { key, value, status: Status.OKAY };
  },
});

const positionList = statement({
  name: 'position-list',
  clauses: { subject, first: flag(), last: flag(), end: flag(), previous: flag(), next: flag(), status: status() },
  exactlyOne: [MOVES],
  run(_request, args) {
    const move = args.next ? 'next' : (MOVES.find((name) => args[name]) as ListMove);
    return args.subject.move(move) ? { status: Status.OKAY } : NO_ELEMENT;
  },
});

const deleteList = statement({
  name: 'delete-list',
  clauses: { subject, status: status() },
  run: (_request, args) => (args.subject.deleteCurrent() ? { status: Status.OKAY } : NO_ELEMENT),
});

const getList = statement({
  name: 'get-list',
  clauses: { subject, count: output('number') },
  run: (_request, args) => ({ count: args.subject.count }),
});

const purgeList = statement({
  name: 'purge-list',
  clauses: { subject },
  run: (_request, args) => args.subject.purge(),
});

export const listEntries = [newList, writeList, readList, positionList, deleteList, getList, purgeList];
