import { setErrorResponse } from '../../library/database/database.ts';
import { runTransactionStep, type TransactionStep } from '../../library/database/transactions.ts';
import { flag, input } from '../../table/clauses.ts';
import { type Statement, statement } from '../../table/statement.ts';
import { commonClauses, databaseClause, databaseOf, emitOutcome, ON_ERROR, placeOf } from './common.ts';

function transactionStatement(step: TransactionStep): Statement {
  return statement({
    name: `${step}-transaction`,
    clauses: { ...commonClauses, options: input('string').optional() },
    atMostOne: [ON_ERROR],
    needs: 'database',
    library: { runTransactionStep },
    emit(emitter, operands) {
      const place = emitter.constant(placeOf(emitter, operands));
      const options = operands.options?.text ?? emitter.constant('');
      emitOutcome(
        emitter,
        operands,
        emitter.call(runTransactionStep, 'request', emitter.constant(step), place, options),
      );
    },
  });
}

const dbError = statement({
  name: 'db-error',
  clauses: { database: databaseClause, exit: flag(), continue: flag() },
  exactlyOne: [['exit', 'continue']],
  needs: 'database',
  library: { setErrorResponse },
  emit(emitter, operands) {
    const name = emitter.constant(databaseOf(emitter, operands.database).name);
    const response = emitter.constant(operands.exit ? 'exit' : 'continue');
    emitter.write(`${emitter.call(setErrorResponse, 'request', name, response)};`);
  },
});

export const transactionEntries = [
  transactionStatement('begin'),
  transactionStatement('commit'),
  transactionStatement('rollback'),
  dbError,
];
