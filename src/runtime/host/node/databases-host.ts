import type { DatabaseHost } from '../databases.ts';

export function nodeDatabaseHost(): DatabaseHost {
  return {};
}
