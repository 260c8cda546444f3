import type * as Koffi from 'koffi';
import { bytesToLatin1, encodeUtf8, latin1ToBytes } from '../../../values/latin1.ts';
import { DatabaseError, type QueryResult, WHILE_PREPARING } from '../../databases.ts';
import { loadPackage } from '../load-package.ts';
import { NO_VALUES, type SqliteDriver, type SqliteStatement } from './sqlite-driver.ts';

const OK = 0;
const ROW = 100;
const DONE = 101;
const OPEN = { readWrite: 2, create: 4, oneThread: 0x8000 };
/** Tells SQLite to copy a bound value. */
const TRANSIENT = -1;
const NOT_PLAIN_ASCII = /[^\x01-\x7f]/;

/** A pointer as a number, which crosses into C faster than a BigInt. */
type Address = number;

function bindLibrary() {
  const koffi = loadPackage<typeof Koffi>('koffi', 'SQLite');
  const library = koffi.load(process.platform === 'darwin' ? 'libsqlite3.dylib' : 'libsqlite3.so.0');
  const bind = (name: string, result: string, ...parameters: (string | ReturnType<typeof koffi.out>)[]) =>
    library.func(`sqlite3_${name}`, result, parameters);
  const address = 'uintptr_t';
  const newAddress = koffi.out(koffi.pointer(address));
  return {
    view: koffi.view,
    open: bind('open_v2', 'int', 'str', newAddress, 'int', address),
    close: bind('close_v2', 'int', address),
    message: bind('errmsg', 'str', address),
    changes: bind('changes', 'int', address),
    prepare: bind('prepare_v2', 'int', address, 'void *', 'int', newAddress, address),
    bindAscii: bind('bind_text', 'int', address, 'int', 'str', 'int', 'intptr_t'),
    bindBytes: bind('bind_text', 'int', address, 'int', 'void *', 'int', 'intptr_t'),
    step: bind('step', 'int', address),
    reset: bind('reset', 'int', address),
    finalize: bind('finalize', 'int', address),
    columnCount: bind('column_count', 'int', address),
    columnName: bind('column_name', 'str', address, 'int'),
    columnText: bind('column_text', 'str', address, 'int'),
    columnPointer: bind('column_text', 'void *', address, 'int'),
    columnLength: bind('column_bytes', 'int', address, 'int'),
  };
}

type Library = ReturnType<typeof bindLibrary>;

let loaded: Library | undefined;

/** Gives nothing if the machine has no libsqlite3, or no koffi to call it with. */
export function openWithSystemLibrary(path: string): SqliteDriver | undefined {
  try {
    loaded ??= bindLibrary();
  } catch {
    return undefined;
  }
  const sqlite = loaded;
  const opened: Address[] = [0];
  const status = sqlite.open(path, opened, OPEN.readWrite | OPEN.create | OPEN.oneThread, 0);
  const [database] = opened;
  if (status !== OK) {
    const message = sqlite.message(database);
    sqlite.close(database);
    throw new Error(`${message}: ${path}`);
  }
  return {
    prepare(sql) {
      const prepared: Address[] = [0];
      const status = sqlite.prepare(database, latin1ToBytes(sql), sql.length, prepared, 0);
      if (status !== OK) throw failure(sqlite, database, status, WHILE_PREPARING);
      return new Statement(sqlite, database, prepared[0]);
    },
    close: () => sqlite.close(database),
  };
}

function failure(sqlite: Library, database: Address, status: number, stage?: string): DatabaseError {
  return new DatabaseError(String(status), encodeUtf8(sqlite.message(database)), stage);
}

class Statement implements SqliteStatement {
  /** A change of schema can change a statement's columns, but not whether it has any. */
  private readonly givesRows: boolean;

  constructor(
    private readonly sqlite: Library,
    private readonly database: Address,
    /** 0 where the SQL held nothing but comments. */
    private readonly handle: Address,
  ) {
    this.givesRows = sqlite.columnCount(handle) > 0;
  }

  run(inputs: readonly string[], isUncounted?: boolean): QueryResult {
    const { sqlite, database, handle } = this;
    if (handle === 0) return { columnNames: NO_VALUES, cells: NO_VALUES, affectedRows: 0 };
    try {
      for (let i = 0; i < inputs.length; i++) this.bind(i + 1, inputs[i]);
      let status = sqlite.step(handle);
      // Read after the first step, which prepares the statement again if the schema has changed.
      const columnNames = this.givesRows ? this.columnNames() : NO_VALUES;
      const cells: string[] = [];
      for (; status === ROW; status = sqlite.step(handle)) {
        for (let column = 0; column < columnNames.length; column++) cells.push(this.cell(column));
      }
      if (status !== DONE) throw failure(sqlite, database, status);
      return { columnNames, cells, affectedRows: isUncounted ? 0 : sqlite.changes(database) };
    } finally {
      sqlite.reset(handle);
    }
  }

  dispose(): void {
    this.sqlite.finalize(this.handle);
  }

  private bind(position: number, input: string): void {
    const { sqlite, handle } = this;
    const status = NOT_PLAIN_ASCII.test(input)
      ? sqlite.bindBytes(handle, position, latin1ToBytes(input), input.length, TRANSIENT)
      : sqlite.bindAscii(handle, position, input, input.length, TRANSIENT);
    if (status !== OK) throw failure(sqlite, this.database, status);
  }

  private columnNames(): readonly string[] {
    const length: number = this.sqlite.columnCount(this.handle);
    const names: string[] = [];
    for (let column = 0; column < length; column++) names.push(encodeUtf8(this.sqlite.columnName(this.handle, column)));
    return names;
  }

  /** koffi decodes a C string fastest. That is the cell's very bytes if it is ASCII and no NUL cut it short. */
  private cell(column: number): string {
    const { sqlite, handle } = this;
    const text: string | null = sqlite.columnText(handle, column);
    if (text === null) return '';
    const length: number = sqlite.columnLength(handle, column);
    if (text.length === length && !text.includes('\ufffd')) return text;
    return bytesToLatin1(new Uint8Array(sqlite.view(sqlite.columnPointer(handle, column), length)));
  }
}
