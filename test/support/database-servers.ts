import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { findProgram, freePort, lacks } from './environment.ts';

// Throwaway database servers on loopback. Each takes a second or two to start: give `beforeAll` a long time limit.

const run = promisify(execFile);
const LOGIN = { host: '127.0.0.1', user: 'fairway', password: 'on the green', database: 'fairway' };
const START_LIMIT_MS = 60_000;
const NOBODY = { uid: 65534, gid: 65534 };

/** Debian keeps PostgreSQL's server programs off the PATH. */
function postgresProgram(name) {
  const versions = existsSync('/usr/lib/postgresql') ? readdirSync('/usr/lib/postgresql') : [];
  const newestFirst = versions.sort((a, b) => Number(b) - Number(a));
  return (
    newestFirst.map((version) => `/usr/lib/postgresql/${version}/bin/${name}`).find(existsSync) ?? findProgram(name)
  );
}

export const lacksPostgres = () => lacks('PostgreSQL', postgresProgram('initdb') !== undefined);
export const lacksMariadb = () =>
  lacks('MariaDB', Boolean(findProgram('mariadbd') && findProgram('mariadb-install-db')));

/** Starts a server and waits until `prepare` gets through to it. Gives the function that stops it. */
async function launch({ folder, program, args, options = {}, signal, prepare }) {
  const server = spawn(program, args, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  server.stderr.on('data', (chunk) => {
    log = (log + chunk).slice(-4000);
  });
  const exited = once(server, 'exit');
  const kill = () => server.kill(signal);
  process.once('exit', kill);
  const stop = async () => {
    process.off('exit', kill);
    kill();
    await exited;
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  for (const deadline = Date.now() + START_LIMIT_MS; ; await sleep(100)) {
    try {
      await prepare();
      return stop;
    } catch (error) {
      if (server.exitCode === null && Date.now() < deadline) continue;
      await stop();
      throw new Error(`${program} did not start: ${error.message}\n${log}`);
    }
  }
}

/** Gives `{ host, port, user, password, database, socketFolder, configuration, query(sql), stop() }`. */
export async function startPostgres(moreOptions = []) {
  const folder = mkdtempSync(join(tmpdir(), 'fairway-postgres-'));
  // PostgreSQL refuses to run as root.
  const owner = userInfo().uid === 0 ? NOBODY : undefined;
  if (owner) chownSync(folder, owner.uid, owner.gid);
  const options = { ...owner, cwd: folder };
  const data = join(folder, 'data');
  const access = ['--auth-local=trust', '--auth-host=scram-sha-256', '--username=postgres'];
  await run(postgresProgram('initdb'), ['-D', data, ...access, '-E', 'UTF8', '--locale=C', '--no-sync'], options);
  const port = await freePort();
  const query = async (sql, database = LOGIN.database) => {
    const client = new pg.Client({ host: folder, port, user: 'postgres', database });
    await client.connect();
    return (await client.query(sql).finally(() => client.end())).rows;
  };
  const stop = await launch({
    folder,
    program: postgresProgram('postgres'),
    args: ['-D', data, '-h', LOGIN.host, '-p', String(port), '-k', folder, '-F', ...moreOptions],
    options,
    signal: 'SIGQUIT',
    prepare: () => query(`create role ${LOGIN.user} login password '${LOGIN.password}'`, 'postgres'),
  });
  await query(`create database ${LOGIN.database} owner ${LOGIN.user}`, 'postgres');
  const configuration = `host=${LOGIN.host} port=${port} user=${LOGIN.user} password='${LOGIN.password}' dbname=${LOGIN.database}`;
  return { ...LOGIN, port, socketFolder: folder, configuration, query, stop };
}

/** Gives `{ host, port, user, password, database, socket, configuration, query(sql), stop() }`. */
export async function startMariadb(moreOptions = []) {
  const folder = mkdtempSync(join(tmpdir(), 'fairway-mariadb-'));
  const socket = join(folder, 'socket');
  const common = [
    '--no-defaults',
    `--datadir=${join(folder, 'data')}`,
    `--user=${userInfo().username}`,
    '--innodb-log-file-size=4M',
    '--innodb-buffer-pool-size=16M',
    '--innodb-flush-log-at-trx-commit=0',
    '--skip-name-resolve',
  ];
  await run(findProgram('mariadb-install-db'), [
    ...common,
    '--auth-root-authentication-method=normal',
    '--skip-test-db',
  ]);
  const port = await freePort();
  const query = async (sql, database = LOGIN.database) => {
    const connection = await mysql.createConnection({
      socketPath: socket,
      user: 'root',
      database,
      multipleStatements: true,
    });
    return (await connection.query(sql).finally(() => connection.end()))[0];
  };
  const setUp = `create database ${LOGIN.database} character set utf8mb4;
    grant all on ${LOGIN.database}.* to ${LOGIN.user}@'%' identified by '${LOGIN.password}'`;
  const stop = await launch({
    folder,
    program: findProgram('mariadbd'),
    args: [...common, `--socket=${socket}`, `--bind-address=${LOGIN.host}`, `--port=${port}`, ...moreOptions],
    signal: 'SIGKILL',
    prepare: () => query(setUp, 'mysql'),
  });
  const settings = Object.entries({ ...LOGIN, port, protocol: 'TCP' }).map(([name, value]) => `${name}=${value}`);
  return { ...LOGIN, port, socket, configuration: `[client]\n${settings.join('\n')}\n`, query, stop };
}
