import { spell, tokenize } from '../../c/preprocess/lexer.ts';
import { EXIT_REQUEST, ReportedError } from '../../request/errors.ts';
import { processState, requestState } from '../runtime/state.ts';
import { functionNameOf } from '../runtime/url.ts';
import type { Writer } from '../source/writer.ts';
import { flag, input, named, number, optional, optionalText, text, word } from '../table/clauses.ts';
import { blockEnd, type Given, statement, type VelyStatement } from '../table/statement.ts';
import { format, formatClause } from './format.ts';

const HANDLER = 'request-handler';

function openHandler(writer: Writer, { subject }: Given): void {
  const path = spell(subject?.values[0] ?? []);
  if (!/^\/?[A-Za-z_][\w/-]*$/.test(path))
    writer.fail('a request path has letters, digits, hyphens, underscores and slashes');
  if (writer.blocks.length > 0)
    writer.fail(`the ${writer.blocks[0].opener} of line ${writer.blocks[0].at.line} is still open`);
  writer.open(HANDLER);
  writer.code`void ${tokenize(functionNameOf(path), writer.at)}() {`;
}

/** Starts a later branch of a conditional: one with a test, or else the last. */
function branch(writer: Writer, opener: string, given: Given, hasTest: boolean): void {
  const block = writer.current(opener);
  if (block.data) writer.fail('no branch can follow the one for all other cases');
  block.data = !hasTest;
  if (hasTest) writer.code`} else if (${writer.condition(writer.form, given)}) {`;
  else writer.code`} else {`;
}

function openConditional(writer: Writer, given: Given): void {
  writer.open(writer.form.name);
  writer.code`if (${writer.condition(writer.form, given)}) {`;
}

const ifTask = statement({
  name: 'if-task',
  clauses: { subject: text },
  run: (request, { subject }) => ({ holds: requestState(request).task === subject }),
  lower: openConditional,
});

const elseTask: VelyStatement = {
  ...ifTask,
  name: 'else-task',
  clauses: { subject: optionalText, other: flag },
  exactlyOne: [['subject', 'other']],
  lower: (writer, given) => branch(writer, 'if-task', given, !given.other),
};

const ifString = statement({
  name: 'if-string',
  isOld: true,
  clauses: { subject: text, equals: named(optionalText, '=='), differs: named(optionalText, '!=') },
  exactlyOne: [['equals', 'differs']],
  run: (_, { subject, equals, differs }) => ({
    holds: differs === undefined ? subject === equals : subject !== differs,
  }),
  lower: openConditional,
});

export const flowStatements: VelyStatement[] = [
  { name: HANDLER, clauses: { subject: word }, lower: openHandler },
  blockEnd('end-request-handler', HANDLER),
  {
    name: '%%',
    clauses: { subject: optional(word) },
    lower: (writer, given) => (given.subject ? openHandler(writer, given) : writer.close(HANDLER)),
  },
  ifTask,
  elseTask,
  blockEnd('end-task', 'if-task'),
  ifString,
  { ...ifString, name: 'else-if-string', lower: (writer, given) => branch(writer, 'if-string', given, true) },
  { name: 'else', isOld: true, clauses: {}, lower: (writer, given) => branch(writer, 'if-string', given, false) },
  blockEnd('end-if', 'if-string', { isOld: true }),
  {
    name: 'unused-var',
    clauses: { subject: input('any') },
    lower: (writer, { subject }) => writer.code`(void)(${subject});`,
  },
  statement({
    name: 'exit-request',
    clauses: {},
    run(request) {
      if (processState(request).startup !== 'running') throw EXIT_REQUEST;
    },
  }),
  statement({
    name: 'exit-code',
    clauses: { subject: number },
    run(request, { subject }) {
      request.exitStatus = subject;
    },
  }),
  statement({
    name: 'report-error',
    hasFormat: true,
    clauses: { subject: formatClause },
    run(_, { subject }) {
      throw new ReportedError(format(subject));
    },
  }),
];
