import type { Query } from '../../host/databases.ts';
import { RequestError } from '../../request/errors.ts';
import type { Request } from '../../request/request.ts';
import { trimAscii } from '../ascii.ts';
import { type Answer, type Database, databaseNamed } from './database.ts';
import { outcomeOf, type QueryOutcome, type StatementPlace } from './outcome.ts';
import { parseQuery, plainQuery, prepareInputs } from './query.ts';

export interface QueryPlace extends StatementPlace {
  isPrepared: boolean;
  /** How many columns the program reads. */
  columns: number;
  isUncounted?: boolean;
}

/** One run-query or run-prepared-query of a program, with what it keeps for the life of the process. */
export class QuerySite {
  private database: Database | undefined;
  private query: Query | undefined;

  constructor(private readonly place: QueryPlace) {}

  /** All rows are fetched at once. Takes `inputs` over. Only a server's outcome is a promise. */
  run(request: Request, text: string, inputs: string[]): QueryOutcome | Promise<QueryOutcome> {
    const { database, isPrepared, isUncounted } = this.place;
    this.database ??= databaseNamed(request, database);
    // A prepared query keeps the text that it had when it first ran.
    if (!this.query || (!isPrepared && this.query.text !== text)) {
      // The original sends a server such a query as it stands, so there '%s' may be plain text.
      const isVerbatim = inputs.length === 0 && !isPrepared && this.database.declaration.vendor !== 'sqlite';
      if (trimAscii(text) === '') throw new RequestError('the query is empty');
      this.query = { ...(isVerbatim ? plainQuery(text) : parseQuery(text, isPrepared)), isUncounted };
    }
    prepareInputs(this.query, inputs);
    const answer = this.database.send(this.query, inputs);
    return answer instanceof Promise ? answer.then((arrived) => this.finish(arrived)) : this.finish(answer);
  }

  private finish(answer: Answer): QueryOutcome {
    const query = this.query as Query;
    const outcome = outcomeOf(answer, query, this.place, this.database as Database);
    const { columns } = this.place;
    if (outcome.rowCount > 0 && outcome.columnNames.length < columns) {
      throw new RequestError(
        `output names ${columns} columns, and the query gives ${outcome.columnNames.length}: ${query.text}`,
      );
    }
    return outcome;
  }
}

export function newQuerySite(place: QueryPlace): QuerySite {
  return new QuerySite(place);
}
