import { chooseDatabase } from '../../library/database/database.ts';
import type { StatementPlace } from '../../library/database/outcome.ts';
import type { DatabaseDeclaration } from '../../program.ts';
import { flag, output, word } from '../../table/clauses.ts';
import type { Code, Emitter, Operands } from '../../table/emitter.ts';

export const databaseClause = word().named('@').optional();

/** The clauses of every statement that is sent to a database. */
export const commonClauses = {
  database: databaseClause,
  error: output('string').optional(),
  errorText: output('string').optional(),
  onErrorContinue: flag(),
  onErrorExit: flag(),
};

export const ON_ERROR = ['onErrorContinue', 'onErrorExit'] as const;

type CommonOperands = Operands<typeof commonClauses>;

export function databaseOf(emitter: Emitter, name: string | undefined): DatabaseDeclaration {
  return chooseDatabase(emitter.options.databases ?? [], name, (cause) => emitter.fail(cause));
}

export function placeOf(emitter: Emitter, operands: CommonOperands): StatementPlace {
  const place: StatementPlace = {
    database: databaseOf(emitter, operands.database).name,
    file: emitter.file,
    line: emitter.line,
  };
  if (operands.onErrorContinue) place.onError = 'continue';
  if (operands.onErrorExit) place.onError = 'exit';
  return place;
}

/** Evaluates `call`, waiting only for a server, and sets the error clauses. Gives the name of its `QueryOutcome`. */
export function emitOutcome(emitter: Emitter, operands: CommonOperands, call: Code): Code {
  const isEmbedded = databaseOf(emitter, operands.database).vendor === 'sqlite';
  const outcome = emitter.hold(isEmbedded ? call : emitter.wait(call));
  for (const key of ['error', 'errorText'] as const) {
    const target = operands[key];
    if (target) emitter.write(`${target.code} = ${emitter.newString(`${outcome}.${key}`)};`);
  }
  return outcome;
}
