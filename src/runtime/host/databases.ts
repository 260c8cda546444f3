// SQL, inputs, cells and error texts are bytes, held as Latin-1 strings. Paths and configurations are Unicode.

export interface Query {
  /** As the program wrote it. */
  readonly text: string;
  /** The text around each '%s', so there is one part more than there are inputs. */
  readonly parts: readonly string[];
  /** Whether a server should prepare it once and keep it. */
  readonly isPrepared: boolean;
  /** Nothing will read `affectedRows`, so a driver that must ask for it need not. */
  readonly isUncounted?: boolean;
}

export interface QueryResult {
  readonly columnNames: readonly string[];
  /** Row after row, each value in the vendor's text form. NULL is "". */
  readonly cells: readonly string[];
  readonly affectedRows: number;
}

/** The database refused a statement. */
export class DatabaseError extends Error {
  constructor(
    /** The vendor's code: SQLite's primary result code, PostgreSQL's SQLSTATE or MariaDB's error number. */
    readonly code: string,
    message: string,
    /** What the original calls additional information, such as that the statement could not be prepared. */
    readonly stage = '',
  ) {
    super(message);
  }
}

export const WHILE_PREPARING = 'Cannot prepare statement';

/** SQLite runs in the process, so nothing waits for it. */
export interface SqliteConnection {
  run(query: Query, inputs: readonly string[]): QueryResult;
  close(): void;
}

export interface ServerConnection {
  /** Rejects with a `DatabaseError` for a refused statement. Any other error means that the connection is lost. */
  run(query: Query, inputs: readonly string[]): Promise<QueryResult>;
  /** False if the server is known to have closed it. Asks the server nothing. */
  isOpen(): Promise<boolean>;
  close(): Promise<void>;
}

export type ServerVendor = 'postgres' | 'mariadb';

export interface DatabaseHost {
  /** Creates the file if it is missing. A relative `path` starts at `home`. */
  openSqlite(path: string, home: string): SqliteConnection;
  /** `configuration` is the text of the vendor's configuration file. */
  connectToDatabase(vendor: ServerVendor, configuration: string): Promise<ServerConnection>;
}
