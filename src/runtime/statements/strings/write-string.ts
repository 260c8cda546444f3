import { flag, output } from '../../table/clauses.ts';
import { blockPart, statement } from '../../table/statement.ts';

const writeString = statement({
  name: 'write-string',
  aliases: ['(('],
  clauses: { subject: output('string') },
  block: { end: 'end-write-string', sharesScope: true },
  emit(emitter, { subject }) {
    emitter.write(`${subject.code} = ${emitter.emptyValue('string')};`);
    const outerCaptures = emitter.hold('output.beginCapture()');
    emitter.write('try {');
    emitter.body();
    emitter.write(`${subject.code} = output.endCapture(${!emitter.end?.operands.notrim});`);
    // Whatever jumps out of the block drops what was captured.
    emitter.write(`} finally { output.dropCaptures(${outerCaptures}); }`);
  },
});

export const writeStringEntries = [
  writeString,
  blockPart('end-write-string', { aliases: ['))'], clauses: { notrim: flag() } }),
];
