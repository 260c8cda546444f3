import { pathOf } from '../../library/files.ts';
import { LineReader } from '../../statements/system/line-reader.ts';
import { lowByte } from '../../values/int.ts';
import { Str } from '../../values/str.ts';
import { asInGolf, borrowed } from '../table/borrowed.ts';
import {
  flag,
  input,
  keyword,
  lengthOf,
  list,
  number,
  optional,
  optionalNumber,
  optionalOutput,
  optionalText,
  output,
  sizedBy,
  status,
  text,
  toggle,
} from '../table/clauses.ts';
import { blockEnd, type Given, statement, type VelyStatement } from '../table/statement.ts';

const fileId = input('file');
const whichFile = { subject: optionalText, fileId: optional(fileId), position: optionalNumber, length: optionalNumber };

const NEW_LINE = 10;

const openLines = statement({
  name: 'read-line',
  clauses: { subject: text, delimiter: optionalNumber, lines: output('lines') },
  run(request, { subject, delimiter = NEW_LINE }) {
    const reader = new LineReader(request, pathOf(request, new Str(subject)), String.fromCharCode(lowByte(delimiter)));
    request.atEnd(() => reader.close());
    return { lines: { type: 'lines', reader } };
  },
});

const lines = input<{ reader: LineReader }>('lines');

const nextLine = statement({
  name: 'read-line',
  clauses: { lines, to: output('text'), status },
  run(_, { lines: { reader } }) {
    const line = reader.next();
    return { to: line?.text, status: reader.status, holds: line !== undefined };
  },
});

const closeLines = statement({ name: 'read-line', clauses: { lines }, run: (_, args) => args.lines.reader.close() });

export const fileStatements: VelyStatement[] = [
  asInGolf('read-file', { ...whichFile, to: output('text'), status }, { exactlyOne: [['subject', 'fileId']] }),
  asInGolf(
    'write-file',
    { ...whichFile, from: sizedBy('length'), append: toggle, status },
    { exactlyOne: [['subject', 'fileId']], atMostOne: [['position', 'append']] },
  ),
  asInGolf('open-file', { subject: text, fileId: output('file'), newTruncate: flag, status }),
  asInGolf('close-file', { fileId, status }),
  asInGolf(
    'file-position',
    { fileId, set: optionalNumber, get: optionalOutput('number'), status },
    { exactlyOne: [['set', 'get']] },
  ),
  asInGolf('copy-file', { subject: text, to: text, status }),
  asInGolf('rename-file', { subject: text, to: text, status }),
  asInGolf('delete-file', { subject: text, status }),
  asInGolf('uniq-file', { subject: output('text'), temporary: flag }),
  asInGolf('lock-file', { subject: text, id: output('number'), status }),
  asInGolf('unlock-file', { id: number }),
  ...Object.entries({ size: 'number', type: 'number', path: 'text', name: 'text' } as const).map(([fact, type]) => ({
    name: 'stat-file',
    clauses: { subject: text, [fact]: keyword, to: output(type) },
    ...borrowed('stat-file', 'to'),
  })),
  {
    name: 'read-line',
    needs: 'files',
    clauses: { subject: text, to: output('text'), status, delimiter: optionalNumber },
    steps: [openLines, nextLine, closeLines],
    lower(writer, given) {
      const withLines = { ...given, lines: writer.temporary() };
      writer.declare(nextLine, given);
      writer.run(openLines, withLines);
      writer.open('read-line', withLines);
      writer.code`while (${writer.condition(nextLine, withLines)}) {`;
    },
  },
  blockEnd('end-read-line', 'read-line', {
    lower(writer) {
      const { data } = writer.current('read-line');
      writer.close('read-line');
      writer.run(closeLines, data as Given);
    },
  }),
  asInGolf(
    'exec-program',
    {
      subject: text,
      args: optional(list(text)),
      status,
      input: optional(sizedBy('inputLength')),
      inputLength: optionalNumber,
      inputFile: optionalText,
      output: optionalOutput('text'),
      outputLength: lengthOf('output'),
      outputFile: optionalText,
      error: optionalOutput('text'),
      errorFile: optionalText,
    },
    {
      atMostOne: [
        ['input', 'inputFile'],
        ['output', 'outputFile'],
        ['error', 'errorFile'],
      ],
      onlyWith: { inputLength: 'input', outputLength: 'output' },
    },
  ),
];
