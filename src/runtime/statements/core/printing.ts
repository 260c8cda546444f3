import { urlEncode, webEncode, writeUrlEncoded, writeWebEncoded } from '../../library/escape.ts';
import { formatDouble } from '../../library/format-double.ts';
import { ReportedError } from '../../request/errors.ts';
import { flag, input, items, output, rest } from '../../table/clauses.ts';
import type { Code, Emitter, Operand, Target } from '../../table/emitter.ts';
import { statement } from '../../table/statement.ts';
import type { Int } from '../../values/int.ts';
import { encodeUtf8 } from '../../values/latin1.ts';
import { lengthWithin } from '../../values/str.ts';
import { formatAndArguments, formatCode, formatLibrary } from './format.ts';

interface Encoding {
  urlEncode?: boolean;
  webEncode?: boolean;
}

interface Printed extends Encoding {
  subject?: Operand;
  length?: Operand;
  sourceFile?: boolean;
  sourceLine?: boolean;
  newLine: boolean;
}

/** A length of 0 means all of it. */
function leadingBytes(text: string, length: Int): string {
  return length === 0 ? text : text.slice(0, lengthWithin(length, text.length));
}

function encoded(emitter: Emitter, text: Code, encoding: Encoding): Code {
  if (encoding.urlEncode) return emitter.call(urlEncode, text);
  return encoding.webEncode ? emitter.call(webEncode, text) : text;
}

function emitString(emitter: Emitter, string: Operand, { length, ...encoding }: Printed): void {
  const text = length ? emitter.call(leadingBytes, string.text, length.code) : string.text;
  const writeEncoded = encoding.webEncode ? writeWebEncoded : encoding.urlEncode ? writeUrlEncoded : undefined;
  if (writeEncoded) emitter.write(`${emitter.call(writeEncoded, 'output', text)};`);
  else if (length) emitter.write(`output.writeText(${text});`);
  else if (string.constant !== undefined) emitter.print(string.constant as string);
  else emitter.write(`output.writeStr(${string.code});`);
}

export function emitPrint(emitter: Emitter, printed: Printed): void {
  const { subject } = printed;
  if (subject?.type !== 'string' && (printed.length || printed.urlEncode || printed.webEncode)) {
    emitter.fail('length, url-encode and web-encode apply only to strings');
  }
  if (!subject) emitter.print(printed.sourceFile ? encodeUtf8(emitter.file) : String(emitter.line));
  else if (subject.type === 'string') emitString(emitter, subject, printed);
  else if (subject.type === 'number') emitter.write(`output.writeNumber(${subject.code});`);
  else if (subject.type === 'double') emitter.write(`output.writeText(${emitter.call(formatDouble, subject.code)});`);
  else if (emitter.dialect.printsBools) emitter.write(`output.writeNumber(Number(${subject.code}));`);
  if (printed.newLine) emitter.print('\n');
}

/** The lexer splits `@` and `!` lines into their text, which comes here, and the statements inlined in them. */
const outputLine = statement({
  name: '@',
  aliases: ['!'],
  clauses: { subject: rest() },
  emit: (emitter, { subject }) => emitter.print(subject),
});

const printedItem = {
  subject: input(['string', 'number', 'bool', 'double']).optional(),
  sourceFile: flag(),
  sourceLine: flag(),
  length: input('number').optional(),
  urlEncode: flag(),
  webEncode: flag(),
  newLine: flag(),
};

const printedRules = {
  exactlyOne: [['subject', 'sourceFile', 'sourceLine']],
  atMostOne: [['urlEncode', 'webEncode']],
} as const;

const printOut = statement({
  name: 'print-out',
  dialects: ['golf'],
  clauses: printedItem,
  ...printedRules,
  library: { leadingBytes, urlEncode, webEncode, writeUrlEncoded, writeWebEncoded, formatDouble },
  emit: emitPrint,
});

const printOutList = statement({
  name: 'print-out',
  dialects: ['rimstone'],
  clauses: { subject: items(printedItem, printedRules) },
  emit(emitter, { subject }) {
    for (const printed of subject) emitPrint(emitter, printed);
  },
});

export const formattedClauses = { subject: formatAndArguments, toError: flag(), to: output('string').optional() };

export function emitFormatted(
  emitter: Emitter,
  { subject, toError, to, ...encoding }: { subject: Operand[]; toError: boolean; to?: Target } & Encoding,
): void {
  const text = encoded(emitter, formatCode(emitter, subject), encoding);
  if (to) emitter.write(`${to.code} = ${emitter.newString(text)};`);
  else emitter.write(toError ? `request.response.writeError(${text});` : `output.writeText(${text});`);
}

const printFormat = statement({
  name: 'print-format',
  dialects: ['golf', 'rimstone'],
  clauses: { ...formattedClauses, urlEncode: flag(), webEncode: flag() },
  atMostOne: [
    ['urlEncode', 'webEncode'],
    ['to', 'toError'],
  ],
  library: formatLibrary,
  emit: emitFormatted,
});

export const pathClauses = { subject: input('string'), newLine: flag() };

export function emitPath(emitter: Emitter, { subject, newLine }: { subject: Operand; newLine: boolean }): void {
  // Parameters may follow the path.
  if (typeof subject.constant === 'string') emitter.requireHandler(subject.constant.split(/\?|\/[^/]*=|\/$/)[0]);
  emitter.write(`output.writeText(request.application.settings.path + ${subject.text});`);
  if (newLine) emitter.print('\n');
}

const printPath = statement({
  name: 'print-path',
  dialects: ['golf', 'rimstone'],
  clauses: pathClauses,
  emit: emitPath,
});

function raise(message: string): never {
  throw new ReportedError(message);
}

const reportError = statement({
  name: 'report-error',
  clauses: { subject: formatAndArguments },
  library: { raise },
  emit: (emitter, { subject }) => emitter.write(`${emitter.call(raise, formatCode(emitter, subject))};`),
});

const flushOutput = statement({ name: 'flush-output', clauses: {}, run: (request) => request.response.flush() });

const finishOutput = statement({
  name: 'finish-output',
  clauses: {},
  run: (request) => request.response.end(Number(request.exitStatus)),
});

export const printingEntries = [
  outputLine,
  printOut,
  printOutList,
  printFormat,
  printPath,
  reportError,
  flushOutput,
  finishOutput,
];
