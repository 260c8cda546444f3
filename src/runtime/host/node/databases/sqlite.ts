import { fillQuery, plainQuery } from '../../../library/database/query.ts';
import { DatabaseError, type Query, type QueryResult, type SqliteConnection } from '../../databases.ts';
import { sqliteLiteral } from './literals.ts';
import { NO_VALUES, type SqliteDriver, type SqliteStatement } from './sqlite-driver.ts';
import { openWithLibsql } from './sqlite-libsql.ts';
import { openWithSystemLibrary } from './sqlite-system.ts';

const STATEMENTS_KEPT = 256;
/** Workers share the file, so one waits for another's lock instead of failing at once. */
const WAIT_FOR_LOCKS = plainQuery('pragma busy_timeout = 5000');
const NEVER_SYNC = plainQuery('pragma synchronous = off');

const QUOTED_OR_COMMENT = /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|--.*|\/\*[\s\S]*?(?:\*\/|$)/g;
const NAMES_A_FILE = /^[\s;]*(attach\b|vacuum\b[^;]*\binto\b)/i;
const SQLITE_AUTH = '23';

export interface SqliteOptions {
  /** It is a scratch file: statements that open another are refused, and no write waits for the disk. */
  isConfined: boolean;
}

/** The system's library is about four times faster a call, so the bundled libsql serves only where that is absent. */
export function openSqlite(path: string, options: SqliteOptions): SqliteConnection {
  const system = process.env.FAIRWAY_SQLITE === 'libsql' ? undefined : openWithSystemLibrary(path);
  const connection = new Connection(system ?? openWithLibsql(path), options);
  connection.run(WAIT_FOR_LOCKS, NO_VALUES);
  if (options.isConfined) connection.run(NEVER_SYNC, NO_VALUES);
  return connection;
}

function bareWords(sql: string): string {
  return sql.replace(QUOTED_OR_COMMENT, ' ');
}

class Connection implements SqliteConnection {
  /** By the text of their queries, oldest first. */
  private readonly statements = new Map<string, SqliteStatement>();

  constructor(
    private readonly driver: SqliteDriver,
    private readonly options: SqliteOptions,
  ) {}

  run(query: Query, inputs: readonly string[]): QueryResult {
    const kept = this.statements.get(query.text) ?? this.keep(query);
    if (kept) return kept.run(inputs, query.isUncounted);
    const statement = this.prepare(fillQuery(query, (index) => sqliteLiteral(inputs[index])));
    try {
      return statement.run(NO_VALUES);
    } finally {
      statement.dispose();
    }
  }

  close(): void {
    for (const statement of this.statements.values()) statement.dispose();
    this.statements.clear();
    this.driver.close();
  }

  /** Prepares the query with a parameter for each input. Gives nothing where SQLite takes none, as in a view. */
  private keep(query: Query): SqliteStatement | undefined {
    const sql = fillQuery(query, () => ' ? ');
    const [first] = bareWords(sql).split(';');
    // Some pragmas act while they are prepared, so they cannot be kept.
    if (first.split('?').length !== query.parts.length || /^\s*pragma\b/i.test(first)) return undefined;
    let statement: SqliteStatement;
    try {
      statement = this.prepare(sql);
    } catch (error) {
      if (error instanceof DatabaseError && query.parts.length > 1) return undefined;
      throw error;
    }
    if (this.statements.size === STATEMENTS_KEPT) {
      const [[text, oldest]] = this.statements;
      oldest.dispose();
      this.statements.delete(text);
    }
    this.statements.set(query.text, statement);
    return statement;
  }

  private prepare(sql: string): SqliteStatement {
    if (this.options.isConfined && NAMES_A_FILE.test(bareWords(sql))) {
      throw new DatabaseError(SQLITE_AUTH, 'no other database file can be opened here');
    }
    return this.driver.prepare(sql);
  }
}
