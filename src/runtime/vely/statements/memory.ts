import { reallocate } from '../../c/machine/bytes.ts';
import { allocate, isAllocation, type Pointer, release } from '../../c/machine/memory.ts';
import { multiply } from '../../values/int.ts';
import { Status } from '../../values/status.ts';
import { type Clause, flag, input, number, optional, optionalNumber, output, status } from '../table/clauses.ts';
import { statement, type VelyStatement } from '../table/statement.ts';

const resized: Clause<Pointer> = { kind: 'variable', type: 'memory', isRequired: true };

export const memoryStatements: VelyStatement[] = [
  statement({
    name: 'new-mem',
    clauses: { subject: output('memory'), size: number, blockSize: optionalNumber, init: flag },
    run: (_, { size, blockSize = 1 }) => ({ subject: allocate(multiply(size, blockSize), 'heap') }),
  }),
  statement({
    name: 'resize-mem',
    clauses: { subject: resized, size: number },
    run: (_, { subject, size }) => ({
      subject: isEmptyString(subject) ? allocate(size, 'heap') : reallocate(subject, size),
    }),
  }),
  statement({
    name: 'delete-mem',
    clauses: { subject: input('memory'), status },
    run(_, { subject }) {
      if (!isAllocation(subject)) return { status: isEmptyString(subject) ? Status.OKAY : Status.ERR_MEMORY };
      release(subject);
      return { status: Status.OKAY };
    },
  }),
  // Memory lives for as long as a pointer reaches it, which serves both modes.
  statement({
    name: 'manage-memory',
    clauses: { subject: optional(input('bool')), on: flag, off: flag },
    exactlyOne: [['subject', 'on', 'off']],
  }),
];

/** `define` starts a string as "", which counts as allocated. */
function isEmptyString({ block }: Pointer): boolean {
  return block.origin === 'literal' && block.bytes.length === 1;
}
