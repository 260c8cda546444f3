import { isUtf8 } from 'node:buffer';
import type Libsql from 'libsql';
import { printf } from '../../../library/c-printf.ts';
import { bytesToLatin1, decodeUtf8, encodeUtf8 } from '../../../values/latin1.ts';
import { DatabaseError, WHILE_PREPARING } from '../../databases.ts';
import { loadPackage } from '../load-package.ts';
import { NO_VALUES, type SqliteDriver, type SqliteStatement } from './sqlite-driver.ts';

type Cell = string | bigint | number | Uint8Array | null;

export function openWithLibsql(path: string): SqliteDriver {
  const Database = loadPackage<typeof Libsql>('libsql', 'SQLite, without both libsqlite3 and koffi,');
  const database = new Database(path);
  // libsql turns them on, and SQLite itself does not.
  database.exec('pragma foreign_keys = off');
  const changes = database.prepare('select changes()').raw(true);
  const lastChanges = (): number => (changes.all() as number[][])[0][0];
  return {
    prepare: (sql) => refusing(() => statementOf(database.prepare(decodeUtf8(sql)), lastChanges), WHILE_PREPARING),
    close: () => database.close(),
  };
}

function statementOf(statement: Libsql.Statement, lastChanges: () => number): SqliteStatement {
  const givesRows = statement.columns().length > 0;
  if (givesRows) statement.raw(true).safeIntegers(true);
  return {
    run: (inputs) =>
      refusing(() => {
        const values = inputs.map(toValue);
        if (!givesRows)
          return { columnNames: NO_VALUES, cells: NO_VALUES, affectedRows: statement.run(values).changes };
        const cells = (statement.all(values) as Cell[][]).flat().map(toText);
        const columnNames = statement.columns().map(({ name }) => encodeUtf8(name));
        return { columnNames, cells, affectedRows: lastChanges() };
      }),
    // libsql frees a statement when it is collected.
    dispose() {},
  };
}

function refusing<Result>(action: () => Result, stage?: string): Result {
  try {
    return action();
  } catch (error) {
    const { rawCode = 1, message } = error as Error & { rawCode?: number };
    throw new DatabaseError(String(rawCode & 0xff), encodeUtf8(message), stage);
  }
}

/** libsql can read back only text that is UTF-8 with no NUL, so other bytes are stored as a blob. */
function toValue(input: string): string | Buffer {
  if (/^[\x01-\x7f]*$/.test(input)) return input;
  const bytes = Buffer.from(input, 'latin1');
  return isUtf8(bytes) && !input.includes('\0') ? bytes.toString() : bytes;
}

function toText(cell: Cell): string {
  if (typeof cell === 'string') return encodeUtf8(cell);
  if (typeof cell === 'bigint') return String(cell);
  if (typeof cell === 'number') return realText(cell);
  return cell === null ? '' : bytesToLatin1(new Uint8Array(cell));
}

/** As SQLite writes a real: 15 digits, and always a decimal point. */
function realText(real: number): string {
  if (!Number.isFinite(real)) return real > 0 ? 'Inf' : '-Inf';
  return printf('%.15g', [real + 0]).replace(/^-?\d+(?=e|$)/, '$&.0');
}
