import type { Application } from '../../application.ts';
import {
  DatabaseError,
  type Query,
  type QueryResult,
  type ServerConnection,
  type ServerVendor,
  type SqliteConnection,
} from '../../host/databases.ts';
import type { DatabaseDeclaration } from '../../program.ts';
import { RequestError } from '../../request/errors.ts';
import { perProcess, type Request } from '../../request/request.ts';
import { encodeUtf8 } from '../../values/latin1.ts';

export type Answer = QueryResult | DatabaseError;

/** `unsettled`: a commit or rollback failed, so the database may still hold the transaction. */
export type TransactionState = 'none' | 'open' | 'unsettled';

/** One database of a process. It connects when it is first used. */
export abstract class Database {
  /** Set by db-error. As in the original, it outlasts the request. */
  continuesOnError = false;
  transaction: TransactionState = 'none';

  constructor(
    protected readonly application: Application,
    readonly declaration: DatabaseDeclaration,
  ) {}

  /** Only a server's answer is a promise. Not being able to reach the database stops the request. */
  abstract send(query: Query, inputs: readonly string[]): Answer | Promise<Answer>;
  abstract close(): void | Promise<void>;

  protected unreachable(what: string, cause: unknown): RequestError {
    const reason = cause instanceof Error ? cause.message || (cause as { code?: string }).code : cause;
    return new RequestError(encodeUtf8(`${what} database ${this.declaration.name}: ${reason}`));
  }
}

class SqliteDatabase extends Database {
  private connection: SqliteConnection | undefined;

  send(query: Query, inputs: readonly string[]): Answer {
    this.connection ??= this.open();
    try {
      return this.connection.run(query, inputs);
    } catch (error) {
      if (error instanceof DatabaseError) return error;
      throw error;
    }
  }

  close(): void {
    this.connection?.close();
    this.connection = undefined;
  }

  private open(): SqliteConnection {
    const path = this.declaration.configuration.trim();
    if (path === '' || path.includes('\n')) {
      throw this.unreachable('cannot open', "its configuration file must hold one line, the database file's path");
    }
    try {
      return this.application.host.openSqlite(path, this.application.settings.folders.home);
    } catch (error) {
      throw this.unreachable('cannot open', error);
    }
  }
}

/** Statements that do no harm if the server ran them once already before the connection broke. */
const REPEATABLE = /^\s*(select|show|begin|start)\b/i;

class ServerDatabase extends Database {
  private connection: ServerConnection | undefined;

  async send(query: Query, inputs: readonly string[], mayRepeat = REPEATABLE.test(query.text)): Promise<Answer> {
    const connection = await this.connected();
    try {
      return await connection.run(query, inputs);
    } catch (error) {
      if (error instanceof DatabaseError) return error;
      await this.close();
      if (mayRepeat && this.transaction === 'none') return this.send(query, inputs, false);
      throw this.unreachable('lost the connection to', error);
    }
  }

  async close(): Promise<void> {
    const connection = this.connection;
    this.connection = undefined;
    await connection?.close();
  }

  private async connected(): Promise<ServerConnection> {
    if (this.connection && (await this.connection.isOpen())) return this.connection;
    await this.close();
    // On a new connection the rest of the transaction would be committed without its beginning.
    if (this.transaction === 'open') throw this.unreachable('lost the connection to', 'its transaction is undone');
    const { vendor, configuration } = this.declaration;
    try {
      this.connection = await this.application.host.connectToDatabase(vendor as ServerVendor, configuration);
      return this.connection;
    } catch (error) {
      throw this.unreachable('cannot connect to', error);
    }
  }
}

const databasesOf = perProcess((application) => {
  const databases = new Map<string, Database>();
  for (const declaration of application.program.databases) {
    const database = new (declaration.vendor === 'sqlite' ? SqliteDatabase : ServerDatabase)(application, declaration);
    application.atClose(() => database.close());
    databases.set(declaration.name, database);
  }
  return databases;
});

/** `name` was checked when the program was built. */
export function databaseNamed(request: Request, name: string): Database {
  return databasesOf(request).get(name) as Database;
}

export function setErrorResponse(request: Request, name: string, response: 'exit' | 'continue'): void {
  databaseNamed(request, name).continuesOnError = response === 'continue';
}

/** Finds the database that a statement names, or the only one. Calls `fail` if there is none such. */
export function chooseDatabase(
  declared: readonly DatabaseDeclaration[],
  name: string | undefined,
  fail: (cause: string) => never,
): DatabaseDeclaration {
  const names = declared.map((database) => database.name).join(', ');
  if (name === undefined) {
    if (declared.length === 1) return declared[0];
    if (declared.length > 1) fail(`say with @ which database is meant: ${names}`);
    fail('the application has no database: build it with --db=VENDOR:FILE');
  }
  const advice = declared.length > 0 ? `it has ${names}` : `build it with --db=VENDOR:${name}`;
  return (
    declared.find((database) => database.name === name) ?? fail(`the application has no database ${name}: ${advice}`)
  );
}
