import type { QueryResult } from '../../databases.ts';

/** A binding of SQLite. All that it refuses is thrown as a `DatabaseError`. */
export interface SqliteDriver {
  /** Prepares the first statement of `sql`. */
  prepare(sql: string): SqliteStatement;
  close(): void;
}

export interface SqliteStatement {
  run(inputs: readonly string[], isUncounted?: boolean): QueryResult;
  dispose(): void;
}

export const NO_VALUES: readonly string[] = [];
