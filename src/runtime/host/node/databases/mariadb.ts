import { connect, isIP } from 'node:net';
import type { ConnectionOptions, QueryError, ResultSetHeader } from 'mysql2';
import type * as Mysql from 'mysql2/promise';
import { fillQuery } from '../../../library/database/query.ts';
import { decodeUtf8, encodeUtf8 } from '../../../values/latin1.ts';
import { DatabaseError, type Query, type QueryResult, type ServerConnection } from '../../databases.ts';
import { loadPackage } from '../load-package.ts';
import { mariadbLiteral } from './literals.ts';
import { mariadbSettings } from './mariadb-configuration.ts';
import { deliverSocketEvents } from './socket-events.ts';

/** The error numbers with which a server ends a session: it shuts down, or the connection was killed. */
const SESSION_ENDED = [1053, 1927];

type Row = (Buffer | null)[];

/**
 * For a host that is an IP address mysql2 gives TLS no name, and Node would then hold the server's certificate against
 * "localhost". It takes the name from the socket's `_host` first, which it sets itself only for a host that it looks up.
 */
function withCheckableAddress(settings: ConnectionOptions): ConnectionOptions {
  const { host = '', port = 0, ssl } = settings;
  if (!ssl || !isIP(host)) return settings;
  const stream = () => Object.assign(connect({ host, port, noDelay: true, keepAlive: true }), { _host: host });
  return { ...settings, stream };
}

export async function connectToMariadb(configuration: string): Promise<ServerConnection> {
  const mysql = loadPackage<typeof Mysql>('mysql2/promise', 'MariaDB');
  const client = await mysql.createConnection({
    ...withCheckableAddress(mariadbSettings(configuration)),
    charset: 'UTF8MB4_GENERAL_CI',
    // An update counts the rows that it changed, and the server may not ask for the client's files.
    flags: ['-FOUND_ROWS', '-IGNORE_SPACE', '-LOCAL_FILES'],
    rowsAsArray: true,
    typeCast: false,
  });
  const connection = new Connection(client);
  // The original's mode: double quotes hold names, as they do for the other vendors.
  await client.query("set session sql_mode = 'ANSI_QUOTES'");
  return connection;
}

class Connection implements ServerConnection {
  private isLost = false;
  /** The server's name for each prepared query, by its text. */
  private readonly names = new Map<string, string>();

  constructor(private readonly client: Mysql.Connection) {
    const markLost = (): void => {
      this.isLost = true;
    };
    client.on('error', markLost).on('end', markLost);
  }

  async run(query: Query, inputs: readonly string[]): Promise<QueryResult> {
    const literals = inputs.map(mariadbLiteral);
    if (!query.isPrepared) return this.send(fillQuery(query, (index) => literals[index]));
    const name = this.names.get(query.text) ?? (await this.prepare(query));
    return this.send(literals.length > 0 ? `execute ${name} using ${literals.join(', ')}` : `execute ${name}`);
  }

  async isOpen(): Promise<boolean> {
    await deliverSocketEvents();
    return !this.isLost;
  }

  async close(): Promise<void> {
    if (this.isLost) this.client.destroy();
    else await this.client.end().catch(() => this.client.destroy());
  }

  /** Prepared in SQL, since the binary protocol would give numbers and dates in other forms than run-query does. */
  private async prepare(query: Query): Promise<string> {
    const name = `query_${this.names.size + 1}`;
    await this.send(`prepare ${name} from ${mariadbLiteral(fillQuery(query, () => ' ? '))}`);
    this.names.set(query.text, name);
    return name;
  }

  private async send(sql: string): Promise<QueryResult> {
    try {
      const [result, fields] = await this.client.query(decodeUtf8(sql));
      if (!fields) return { columnNames: [], cells: [], affectedRows: (result as ResultSetHeader).affectedRows };
      // A procedure gives a list of results, of which the first is read.
      const isList = Array.isArray(fields[0]);
      const rows = (isList ? (result as unknown[])[0] : result) as Row[];
      const columns = (isList ? fields[0] : fields) as Mysql.FieldPacket[];
      return {
        columnNames: columns.map(({ name }) => encodeUtf8(name)),
        cells: rows.flat().map((cell) => cell?.toString('latin1') ?? ''),
        affectedRows: rows.length,
      };
    } catch (error) {
      const { errno = 0, sqlState, fatal, message } = error as QueryError;
      if (sqlState !== undefined && !fatal && !SESSION_ENDED.includes(errno)) {
        throw new DatabaseError(String(errno), encodeUtf8(message));
      }
      this.isLost = true;
      throw error;
    }
  }
}
