import { DatabaseError, type Query, type QueryResult } from '../../host/databases.ts';
import { RequestError } from '../../request/errors.ts';
import { encodeUtf8 } from '../../values/latin1.ts';
import type { Answer, Database } from './database.ts';

/** What is known of a database statement when the program is built. */
export interface StatementPlace {
  database: string;
  file: string;
  line: number;
  /** Overrides db-error. */
  onError?: 'exit' | 'continue';
}

/** How a statement ended, where that does not stop the request. */
export interface QueryOutcome extends QueryResult {
  /** "0" for success. */
  readonly error: string;
  readonly errorText: string;
  readonly rowCount: number;
}

/** Stops the request for a failure, unless the statement or db-error says to go on. */
export function outcomeOf(answer: Answer, query: Query, place: StatementPlace, database: Database): QueryOutcome {
  if (!(answer instanceof DatabaseError)) {
    const { columnNames, cells, affectedRows } = answer;
    const rowCount = cells.length === 0 ? 0 : cells.length / columnNames.length;
    return { columnNames, cells, affectedRows, rowCount, error: '0', errorText: '' };
  }
  const { code, message, stage } = answer;
  const continues = place.onError ? place.onError === 'continue' : database.continuesOnError;
  if (!continues) throw new RequestError(`database ${place.database}: ${message} (error ${code}) in: ${query.text}`);
  // The original's layout, since programs search this text. It never holds the inputs, which may be secret.
  const errorText = `Error during query [${query.text}], additional [${stage}] file [${encodeUtf8(place.file)}], line [${place.line}] : [${code}]${message}`;
  return { columnNames: [], cells: [], affectedRows: 0, rowCount: 0, error: code, errorText };
}

/** Applies `next` at once to a value, so that a program that only uses SQLite never waits. */
export function whenReady<Value, Next>(
  value: Value | Promise<Value>,
  next: (value: Value) => Next,
): Next | Promise<Next> {
  return value instanceof Promise ? value.then(next) : next(value);
}
