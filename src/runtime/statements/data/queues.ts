import { Fifo, Lifo } from '../../library/containers/queues.ts';
import { input, output, status } from '../../table/clauses.ts';
import { type Statement, statement } from '../../table/statement.ts';
import { Status } from '../../values/status.ts';

declare module '../../values/types.ts' {
  interface ValueTypes {
    fifo: Fifo;
    lifo: Lifo;
  }
}

/** The statements that a FIFO and a LIFO both have. */
function queueStatements(type: 'fifo' | 'lifo', create: () => Fifo | Lifo): Statement[] {
  const subject = input(type);
  return [
    statement({ name: `new-${type}`, clauses: { subject: output(type).fresh() }, run: () => ({ subject: create() }) }),
    statement({
      name: `write-${type}`,
      clauses: { subject, key: input('string'), value: input('string') },
      run: (_request, { subject: queue, key, value }) => queue.write({ key, value }),
    }),
    statement({
      name: `read-${type}`,
      clauses: { subject, key: output('string'), value: output('string'), status: status() },
      run(_request, args) {
        const pair = args.subject.read();
        const status = pair ? Status.OKAY : Status.ERR_EXIST;
        return { key: pair?.key, value: pair?.value, status, problem: 'there are no more elements' };
      },
    }),
    statement({ name: `rewind-${type}`, clauses: { subject }, run: (_request, args) => args.subject.rewind() }),
    statement({ name: `delete-${type}`, clauses: { subject }, run: (_request, args) => args.subject.deleteRead() }),
    statement({ name: `purge-${type}`, clauses: { subject }, run: (_request, args) => args.subject.purge() }),
  ];
}

const getLifo = statement({
  name: 'get-lifo',
  dialects: ['golf', 'rimstone'],
  clauses: { subject: input('lifo'), count: output('number') },
  run: (_request, args) => ({ count: args.subject.count }),
});

export const queueEntries = [
  ...queueStatements('fifo', () => new Fifo()),
  ...queueStatements('lifo', () => new Lifo()),
  getLifo,
];
