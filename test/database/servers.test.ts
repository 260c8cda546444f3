import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { lacksMariadb, lacksPostgres, startMariadb, startPostgres } from '../support/database-servers.ts';
import { freePort } from '../support/environment.ts';
import { AWKWARD_TEXT, BINARY, roundTrip, runOn, withDatabase } from './support.ts';

const VENDORS = [
  {
    vendor: 'postgres',
    isAbsent: lacksPostgres(),
    start: startPostgres,
    ownId: 'select pg_backend_pid()',
    kill: (id) => `select pg_terminate_backend(${id}, 10000)`,
    killSelf: 'pg_terminate_backend(pg_backend_pid())::int',
    bySocket: (server) =>
      `host=${server.socketFolder} port=${server.port} user=${server.user} dbname=${server.database}`,
    readOnlyError: '25006',
  },
  {
    vendor: 'mariadb',
    isAbsent: lacksMariadb(),
    start: startMariadb,
    ownId: 'select connection_id()',
    kill: (id) => `kill ${id}`,
    bySocket: (server) => `[client]\nuser=root\ndatabase=${server.database}\nsocket=${server.socket}`,
    readOnlyError: '1792',
  },
];

for (const { vendor, isAbsent, start, ownId, kill, killSelf, bySocket, readOnlyError } of VENDORS) {
  describe.skipIf(isAbsent)(vendor, () => {
    let server = null;
    let database = null;
    beforeAll(async () => {
      server = await start();
      database = { vendor, configuration: server.configuration };
      await runOn(database, 'run-query = "create table t (n int)" no-loop');
    }, 120_000);
    afterAll(() => server?.stop());

    const count = async (n) => Number((await server.query(`select count(*) as total from t where n = ${n}`))[0].total);

    test.each(['run-query', 'run-prepared-query'])('the inputs of %s come back byte for byte', async (statement) => {
      const inputs = vendor === 'mariadb' ? [...AWKWARD_TEXT, ...BINARY] : AWKWARD_TEXT;
      expect(await roundTrip(database, statement, "select '%s'", inputs)).toEqual(inputs);
    });

    test.each(["select 'kept' -- '%s'", "select 'kept' /* '%s' */"])(
      'an input cannot leave the comment in %s',
      async (sql) => {
        const inputs = ['x\nwhere 1 = 0 -- ', '*/ where 1 = 0 /*'];
        expect(await roundTrip(database, 'run-query', sql, inputs)).toEqual(['kept', 'kept']);
      },
    );

    test('a prepared query gives the same text as a plain one', async () => {
      const sql = "select concat(cast('%s' as decimal(6,2))), 1.0/3, date '2024-02-29' limit 1";
      const printing = (statement) =>
        `${statement} = "${sql}" input "4.5" output a, b, c\n@<<print-out a + b + c>>\nend-query`;
      const { stdout } = await runOn(database, `${printing('run-query')}\n${printing('run-prepared-query')}`);
      expect(stdout).toMatch(/^(4\.500\.33333+2024-02-29\n)\1$/);
    });

    test('a prepared query takes its limit as an input', async () => {
      expect(await roundTrip(database, 'run-prepared-query', "select 7 limit '%s'", ['1', '0'])).toEqual(['7', '']);
    });

    test("with no inputs, '%s' is plain text", async () => {
      expect((await runOn(database, `run-query = "select '%s'" output a\nprint-out a\nend-query`)).stdout).toBe('%s');
    });

    test('connects through a socket', async () => {
      expect(await roundTrip({ vendor, configuration: bySocket(server) }, 'run-query', "select '%s'", ['up'])).toEqual([
        'up',
      ]);
    });

    test('options reach the transaction', async () => {
      const { stdout } = await runOn(
        database,
        `begin-transaction options "read only"
         run-query = "insert into t values (0)" on-error-continue error code no-loop
         rollback-transaction
         print-out code`,
      );
      expect(stdout).toBe(readOnlyError);
    });

    test('a failed request is rolled back, and the connection serves the next', async () => {
      const source = `
        get-param fail
        begin-transaction
        run-query = "insert into t values (1)" no-loop
        if-true fail equal "yes"
          report-error "%s", "giving up"
        end-if
        commit-transaction`;
      await withDatabase(source, database, async (request) => {
        expect((await request('/t?fail=yes')).stderr).toMatch(/giving up/);
        expect((await request('/t?fail=no')).stderr).toBe('');
      });
      expect(await count(1)).toBe(1);
    });

    test('a connection lost between requests is made again, with its prepared queries', async () => {
      const source = `
        run-prepared-query = "insert into t values ('%s')" input "2" no-loop
        run-query = "${ownId}" output id
          print-out id
        end-query`;
      await withDatabase(source, database, async (request) => {
        const first = await request();
        await server.query(kill(first.stdout));
        const second = await request();
        expect(second.stderr).toBe('');
        expect(second.stdout).not.toBe(first.stdout);
      });
      expect(await count(2)).toBe(2);
    });

    test('a connection lost inside a transaction stops the request, and nothing of it is kept', async () => {
      const source = `
        begin-transaction
        run-query = "insert into t values (3)" no-loop
        run-query = "${killSelf ? `select ${killSelf}` : 'kill connection_id()'}" on-error-continue no-loop
        run-query = "insert into t values (3)" no-loop
        commit-transaction`;
      expect((await runOn(database, source)).stderr).toMatch(/lost the connection to database db/);
      expect(await count(3)).toBe(0);
    });

    test('a wrong password or port stops the request, and the password is not shown', async () => {
      const wrong = [
        server.configuration.replace(server.password, 'mistaken'),
        server.configuration.replace(server.port, await freePort()),
      ];
      for (const configuration of wrong) {
        const { stderr } = await runOn({ vendor, configuration }, 'run-query = "select 1" on-error-continue no-loop');
        expect(stderr).toMatch(/cannot connect to database db: \S/);
        expect(stderr).not.toMatch(/mistaken|green/);
      }
    });
  });
}
