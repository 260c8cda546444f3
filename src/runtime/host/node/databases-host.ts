import { resolve } from 'node:path';
import type { DatabaseHost } from '../databases.ts';
import { openSqlite } from './databases/sqlite.ts';

export interface DatabaseHostOptions {
  /** Gives the file that stands for an absolute path. With it, SQL can reach no other file. */
  mapSqlitePath?(path: string): string;
  /** False keeps programs from PostgreSQL and MariaDB. */
  allowServers?: boolean;
}

export function nodeDatabaseHost({ mapSqlitePath, allowServers = true }: DatabaseHostOptions = {}): DatabaseHost {
  return {
    openSqlite(path, home) {
      const options = { isConfined: mapSqlitePath !== undefined };
      if (path === ':memory:') return openSqlite(path, options);
      const absolute = resolve(
        home,
        path.replace(/^~(?=\/)/, () => process.getBuiltinModule('node:os').homedir()),
      );
      return openSqlite(mapSqlitePath ? mapSqlitePath(absolute) : absolute, options);
    },

    async connectToDatabase(vendor, configuration) {
      if (!allowServers) throw new Error('no database server can be reached from here');
      if (vendor === 'postgres') return (await import('./databases/postgres.ts')).connectToPostgres(configuration);
      return (await import('./databases/mariadb.ts')).connectToMariadb(configuration);
    },
  };
}
