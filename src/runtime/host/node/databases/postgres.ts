import type * as Pg from 'pg';
import { fillQuery } from '../../../library/database/query.ts';
import { decodeUtf8, encodeUtf8 } from '../../../values/latin1.ts';
import { DatabaseError, type Query, type QueryResult, type ServerConnection } from '../../databases.ts';
import { loadPackage } from '../load-package.ts';
import { isUtf8Text, postgresLiteral } from './literals.ts';
import { postgresAttempts } from './postgres-configuration.ts';
import { deliverSocketEvents } from './socket-events.ts';

/** Every value stays in PostgreSQL's own text form. */
const AS_TEXT = { getTypeParser: () => encodeUtf8 } as Pg.CustomTypesConfig;

/** The SQLSTATEs with which a server ends a session: shutdown, crash, and the idle time limits. */
const SESSION_ENDED = /^(57P0|25P03)/;

export async function connectToPostgres(configuration: string): Promise<ServerConnection> {
  const pg = loadPackage<typeof Pg>('pg', 'PostgreSQL');
  let failure: unknown;
  for (const attempt of postgresAttempts(configuration)) {
    const client = new pg.Client({ ...attempt, types: AS_TEXT });
    const connection = new Connection(client);
    try {
      await client.connect();
      return connection;
    } catch (error) {
      failure = error;
      await connection.close();
    }
  }
  throw failure;
}

class Connection implements ServerConnection {
  private isLost = false;
  /** The server's name for each prepared query, by its text. */
  private readonly names = new Map<string, string>();

  constructor(private readonly client: Pg.Client) {
    client.on('error', () => {
      this.isLost = true;
    });
  }

  async run(query: Query, inputs: readonly string[]): Promise<QueryResult> {
    try {
      const results = await this.client.query({ ...this.messageFor(query, inputs), rowMode: 'array' });
      // Of several statements, the last gives the result.
      const { fields, rows, rowCount } = [results].flat().at(-1) as Pg.QueryArrayResult<(string | null)[]>;
      return {
        columnNames: fields.map(({ name }) => encodeUtf8(name)),
        cells: rows.flat().map((cell) => cell ?? ''),
        affectedRows: rowCount ?? 0,
      };
    } catch (error) {
      const { severity, code = '', message, detail } = error as Pg.DatabaseError;
      if (severity === undefined || SESSION_ENDED.test(code)) throw error;
      throw new DatabaseError(code, encodeUtf8(`${severity}:  ${message}${detail ? `\nDETAIL:  ${detail}` : ''}`));
    }
  }

  async isOpen(): Promise<boolean> {
    await deliverSocketEvents();
    return !this.isLost;
  }

  close(): Promise<void> {
    return this.client.end();
  }

  /** Only a prepared query binds its inputs: a plain one may hold several statements, or DDL, which take none. */
  private messageFor(query: Query, inputs: readonly string[]): Pg.QueryConfig {
    if (!query.isPrepared) return { text: decodeUtf8(fillQuery(query, (index) => postgresLiteral(inputs[index]))) };
    if (!this.names.has(query.text)) this.names.set(query.text, `query_${this.names.size + 1}`);
    return {
      name: this.names.get(query.text),
      text: decodeUtf8(fillQuery(query, (index) => ` $${index + 1} `)),
      values: inputs.map((input) => (isUtf8Text(input) ? decodeUtf8(input) : Buffer.from(input, 'latin1'))),
    };
  }
}
