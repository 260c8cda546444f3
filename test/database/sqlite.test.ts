import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { compile } from '../../src/runtime/compile.ts';
import { nodeDatabaseHost } from '../../src/runtime/host/node/databases-host.ts';
import { nodeHost } from '../../src/runtime/host/node/node-host.ts';
import { scratchFolder } from '../support/environment.ts';
import { buildError, sourceFiles } from '../support/run-golf.ts';
import { AWKWARD_TEXT, BINARY, roundTrip, runOn, withDatabase } from './support.ts';

const memory = { vendor: 'sqlite', configuration: ':memory:\n' };

describe.each(['system', 'libsql'])('SQLite through the %s library', (driver) => {
  beforeAll(() => void vi.stubEnv('FAIRWAY_SQLITE', driver));
  afterAll(() => void vi.unstubAllEnvs());

  test.each([
    ['bound', "select '%s'"],
    ['escaped', "select '%s' where ? is null"],
  ])('an input that is %s comes back byte for byte', async (_, sql) => {
    const inputs = [...AWKWARD_TEXT, ...BINARY];
    expect(await roundTrip(memory, 'run-query', sql, inputs)).toEqual(inputs);
  });

  test.each(["select 'kept' -- '%s'", "select 'kept' /* '%s' */"])(
    'an input cannot leave the comment in %s',
    async (sql) => {
      const inputs = ["x\n|| 'broken' --", "*/ || 'broken' /*"];
      expect(await roundTrip(memory, 'run-query', sql, inputs)).toEqual(['kept', 'kept']);
    },
  );

  test('an input may stand where SQLite takes no parameter', async () => {
    const { stdout } = await runOn(
      memory,
      `run-query = "create table t (a text default '%s', b text default '%s')" input "it's", "x\\ny" no-loop
       run-query = "insert into t default values" no-loop
       run-query = "select a, b from t" output a noencode, b
         print-out a + "|" + b
       end-query`,
    );
    expect(stdout).toBe("it's|x\ny");
  });

  test('numbers have the text that SQLite gives them', async () => {
    const sql = "select '%s' || 1, 4.0, 1e20, 1e-7, 1.0/3, -2.5, 1e999, -9223372036854775807 - 1";
    const { stdout } = await runOn(
      memory,
      `run-query = "${sql}" input "0" output a, b, c, d, e, f, g, h
         print-format "%s %s %s %s %s %s %s %s", a, b, c, d, e, f, g, h
       end-query`,
    );
    expect(stdout).toBe('01 4.0 1.0e+20 1.0e-07 0.333333333333333 -2.5 Inf -9223372036854775808');
  });

  test('a statement that failed once runs again', async () => {
    const { stdout } = await runOn(
      memory,
      `run-query = "create table t (k unique)" no-loop
       start-loop repeat 4 use i
         number-string i / 2 to key
         run-prepared-query = "insert into t values ('%s')" input key on-error-continue error code no-loop
         print-out code + " "
       end-loop`,
    );
    expect(stdout).toBe('0 0 19 0 ');
  });

  test('more distinct queries than are kept all run', async () => {
    const { stdout } = await runOn(
      memory,
      `set-number sum = 0
       start-loop repeat 1200 use i
         number-string i % 600 to n
         run-query = "select " + n output back
           string-number back to value
           set-number sum = sum + value
         end-query
       end-loop
       print-out sum`,
    );
    expect(stdout).toBe(String(599 * 600));
  });

  test('a commit that fails says so, and the next request can begin again', async () => {
    const source = `
      run-query = "pragma foreign_keys = on" no-loop
      run-query = "create table if not exists t (id integer primary key, up references t deferrable initially deferred)" no-loop
      begin-transaction
      run-query = "insert into t values (1, 2)" no-loop
      commit-transaction on-error-continue error code
      print-out code`;
    await withDatabase(source, memory, async (request) => {
      expect(await request()).toMatchObject({ stdout: '19', stderr: '' });
      expect(await request()).toMatchObject({ stdout: '19', stderr: '' });
    });
  });
});

test.each([
  [
    'too few inputs',
    `run-query = "select '%s', '%s'" input "a" on-error-continue no-loop`,
    /has 2 of '%s' and 1 inputs/,
  ],
  ['too many inputs', 'run-query = "select 1" input "a" no-loop', /has 0 of '%s' and 1 inputs/],
  ['an empty query', 'run-query = " " no-loop', /the query is empty/],
  ['too many outputs', 'run-query = "select 1" output a, b no-loop', /names 2 columns, and the query gives 1/],
  ['bad SQL', 'run-query = "selct" no-loop', /^t\.golf:1: error: database db: near "selct": syntax error \(error 1\)/],
  ['a forgotten transaction', 'begin-transaction', /neither committed nor rolled back/],
])('%s stops the request', async (_, source, message) => {
  expect((await runOn(memory, source)).stderr).toMatch(message);
});

test.each([
  ['/no/such/folder/x.db', /cannot open database db: .*no\/such\/folder/],
  ['a.db\nb.db', /must hold one line/],
])('the configuration %j stops the request, even one that would go on', async (configuration, message) => {
  const { stderr } = await runOn(
    { vendor: 'sqlite', configuration },
    'run-query = "select 1" on-error-continue no-loop',
  );
  expect(stderr).toMatch(message);
});

test.each([
  ['run-query @other = "select 1" no-loop', ['a'], /no database other: it has a/],
  ['run-query = "select 1" no-loop', [], /build it with --db/],
  ['begin-transaction', ['a', 'b'], /say with @ which database is meant: a, b/],
  ['current-row', ['a'], /current-row.*(end-query|run-query)/],
  ['run-query = "select 1" row-count n no-loop', ['a'], /row-count.*output/],
])('%s does not build with the databases %j', async (source, names, message) => {
  expect(await buildError(source, { databases: names.map((name) => ({ name, ...memory })) })).toMatch(message);
});

test('only a database server makes a handler wait', async () => {
  const files = sourceFiles('begin-transaction\nrun-query = "select 1" no-loop\ncommit-transaction');
  const codeFor = async (vendor) =>
    (await compile(files, { databases: [{ name: 'db', vendor, configuration: '' }] })).code;
  expect(await codeFor('sqlite')).not.toContain('await');
  expect(await codeFor('postgres')).toContain('await');
});

describe('a host that maps paths', () => {
  const confinedTo = (folder) => ({
    ...nodeHost(),
    ...nodeDatabaseHost({ mapSqlitePath: (path) => join(folder, path.replaceAll('/', '_')), allowServers: false }),
  });

  test('keeps the database in its folder, and SQL from naming another file', async () => {
    const [folder, outside] = [scratchFolder(), scratchFolder()];
    const { stdout } = await runOn(
      { vendor: 'sqlite', configuration: '/data/shop.db', host: confinedTo(folder) },
      `db-error continue
       run-query = "create table t (a)" no-loop
       run-query = "/* */ ATTACH '%s' as other" input "${outside}/a.db" error first no-loop
       run-query = "vacuum main into '${outside}/b.db'" error second no-loop
       print-out first + " " + second`,
    );
    expect(stdout).toBe('23 23');
    expect(existsSync(join(folder, '_data_shop.db'))).toBe(true);
    expect(readdirSync(outside)).toEqual([]);
  });

  test('can refuse servers', async () => {
    const folder = scratchFolder();
    const database = { vendor: 'postgres', configuration: `host=${folder}`, host: confinedTo(folder) };
    expect((await runOn(database, 'run-query = "select 1" no-loop')).stderr).toMatch(
      /no database server can be reached/,
    );
  });
});
