import { flag, input } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import { emitFormatted, emitPath, emitPrint, formattedClauses, pathClauses } from './printing.ts';

// Gliimly's print statements. Later versions fold them into print-out and print-format, but still accept them.

const deprecatedIn = ['golf', 'rimstone'] as const;

const ENCODINGS = [
  { suffix: 'out', clause: '', encoding: {} },
  { suffix: 'web', clause: ' ... web-encode', encoding: { webEncode: true } },
  { suffix: 'url', clause: ' ... url-encode', encoding: { urlEncode: true } },
];

const stringPrinters = ENCODINGS.flatMap(({ suffix, clause, encoding }) => [
  statement({
    name: `p-${suffix}`,
    replacedBy: `print-out${clause}`,
    deprecatedIn,
    clauses: { subject: input('string'), length: input('number').optional(), newLine: flag() },
    emit: (emitter, operands) => emitPrint(emitter, { ...operands, ...encoding }),
  }),
  statement({
    name: `pf-${suffix}`,
    replacedBy: `print-format${clause}`,
    deprecatedIn,
    clauses: formattedClauses,
    atMostOne: [['to', 'toError']],
    emit: (emitter, operands) => emitFormatted(emitter, { ...operands, ...encoding }),
  }),
]);

const placePrinters = ['file', 'line'].map((part) =>
  statement({
    name: `p-source-${part}`,
    replacedBy: `print-out source-${part}`,
    deprecatedIn,
    clauses: { newLine: flag() },
    emit: (emitter, { newLine }) => emitPrint(emitter, { sourceFile: part === 'file', newLine }),
  }),
);

const pNum = statement({
  name: 'p-num',
  replacedBy: 'print-out',
  deprecatedIn,
  clauses: { subject: input('number'), newLine: flag() },
  emit: emitPrint,
});

const pPath = statement({
  name: 'p-path',
  replacedBy: 'print-path',
  deprecatedIn,
  clauses: pathClauses,
  emit: emitPath,
});

export const oldPrintingEntries = [...stringPrinters, ...placePrinters, pNum, pPath];
