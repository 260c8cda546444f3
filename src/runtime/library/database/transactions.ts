import { DatabaseError } from '../../host/databases.ts';
import { RequestError } from '../../request/errors.ts';
import { perRequest, type Request } from '../../request/request.ts';
import { type Database, databaseNamed } from './database.ts';
import { outcomeOf, type QueryOutcome, type StatementPlace, whenReady } from './outcome.ts';
import { plainQuery } from './query.ts';

export type TransactionStep = 'begin' | 'commit' | 'rollback';

const ROLLBACK = plainQuery('rollback');

/** The databases on which this request began a transaction. */
const begunIn = perRequest(() => new Set<Database>());

/** `options` is SQL that follows the step's own word. Only a server's outcome is a promise. */
export function runTransactionStep(
  request: Request,
  step: TransactionStep,
  place: StatementPlace,
  options = '',
): QueryOutcome | Promise<QueryOutcome> {
  const database = databaseNamed(request, place.database);
  const verb = step === 'begin' && database.declaration.vendor !== 'sqlite' ? 'start transaction' : step;
  const query = plainQuery(`${verb} ${options}`.trimEnd());
  return whenReady(database.send(query, []), (answer) => {
    const failed = answer instanceof DatabaseError;
    if (step === 'begin') {
      if (!failed) watchTransaction(request, database);
    } else if (database.transaction !== 'none' && !leavesTransactionOpen(options)) {
      database.transaction = failed ? 'unsettled' : 'none';
    }
    return outcomeOf(answer, query, place, database);
  });
}

/** As in "rollback to savepoint s" and "commit and chain". */
function leavesTransactionOpen(options: string): boolean {
  return /\b(to|and\s+chain)\b/i.test(options);
}

function watchTransaction(request: Request, database: Database): void {
  database.transaction = 'open';
  const begun = begunIn(request);
  if (begun.has(database)) return;
  begun.add(database);
  request.atEnd((failed) => undoOpenTransaction(database, failed));
}

function undoOpenTransaction(database: Database, requestFailed: boolean): void | Promise<void> {
  if (database.transaction === 'none') return;
  const wasForgotten = database.transaction === 'open' && !requestFailed;
  database.transaction = 'none';
  return whenReady(database.send(ROLLBACK, []), () => {
    if (!wasForgotten) return;
    const { name } = database.declaration;
    throw new RequestError(`the transaction on database ${name} was neither committed nor rolled back, and is undone`);
  });
}
