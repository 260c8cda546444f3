import { spell } from '../../c/preprocess/lexer.ts';
import { chooseDatabase, setErrorResponse } from '../../library/database/database.ts';
import type { StatementPlace } from '../../library/database/outcome.ts';
import { runTransactionStep } from '../../library/database/transactions.ts';
import type { Writer } from '../source/writer.ts';
import { type Arguments, flag, named, number, optional, optionalOutput, text, word } from '../table/clauses.ts';
import { type Given, statement, type VelyStatement } from '../table/statement.ts';

export const database = optional(named(word, '@'));
export const errorClauses = {
  error: optionalOutput('text'),
  errorText: optionalOutput('text'),
  onErrorContinue: flag,
  onErrorExit: flag,
};
export const ON_ERROR = ['onErrorContinue', 'onErrorExit'];
/** What `send` adds to a statement's own clauses. */
export const placeClauses = { ...errorClauses, database: text, file: text, line: number };

export function placeOf(args: Arguments<typeof placeClauses>): StatementPlace {
  const onError = args.onErrorContinue ? 'continue' : args.onErrorExit ? 'exit' : undefined;
  return { database: args.database, file: args.file, line: Number(args.line), onError };
}

/** Runs `step` on the database that the statement names. Only a server has to be waited for. */
export function send(writer: Writer, step: VelyStatement, given: Given): void {
  const { databases } = writer.options;
  const written = given.database && spell(given.database.values[0]);
  const chosen = databases && chooseDatabase(databases, written, (cause) => writer.fail(cause));
  const [name, file, line] = [chosen?.name ?? '', writer.at.file, writer.at.line].map((value) =>
    writer.constant(value),
  );
  writer.run(step, { ...given, database: name, file, line }, chosen?.vendor !== 'sqlite');
}

function transaction(step: 'begin' | 'commit' | 'rollback'): VelyStatement {
  const name = `${step}-transaction`;
  const sendStep = statement({
    name,
    clauses: { ...placeClauses, subject: optional(word) },
    run: (request, args) => runTransactionStep(request, step, placeOf(args), args.subject),
  });
  const clauses = { subject: optional(word), database, ...errorClauses };
  return {
    name,
    needs: 'database',
    clauses,
    atMostOne: [ON_ERROR],
    steps: [sendStep],
    lower: (writer, given) => send(writer, sendStep, given),
  };
}

const respondToErrors = statement({
  name: 'on-error',
  clauses: { database: text, exit: flag },
  run: (request, args) => setErrorResponse(request, args.database, args.exit ? 'exit' : 'continue'),
});

export const databaseStatements: VelyStatement[] = [
  transaction('begin'),
  transaction('commit'),
  transaction('rollback'),
  {
    name: 'on-error',
    needs: 'database',
    clauses: { exit: flag, continue: flag, database },
    exactlyOne: [['exit', 'continue']],
    steps: [respondToErrors],
    lower: (writer, given) => send(writer, respondToErrors, given),
  },
];
