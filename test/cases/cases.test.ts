import { readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, describe, test } from 'vitest';
import { readCase, runCase } from '../support/case-file.ts';
import { lacksMariadb, lacksPostgres, startMariadb, startPostgres } from '../support/database-servers.ts';
import { fairway, findProgram, lacks, scratchFolder } from '../support/environment.ts';

const SERVERS = {
  postgres: { isAbsent: lacksPostgres(), start: startPostgres, variable: 'PGCONN' },
  mariadb: { isAbsent: lacksMariadb(), start: startMariadb, variable: 'MARIADB_CONFIG' },
};

const LACKS_BASH = lacks('bash', findProgram('bash'));

/** Programs that some scripts call, and that a machine with only Node may not have. */
const ABSENT_PROGRAMS = ['python3', 'cgi-fcgi'].filter((name) => lacks(name, findProgram(name)));

const started = {};
// Node reads extra certificates at every start, which would double the time of these tests.
const { NODE_EXTRA_CA_CERTS: _, ...environment } = process.env;

async function environmentWith(needs) {
  const extended = { ...environment };
  for (const name of needs) {
    started[name] ??= SERVERS[name].start();
    extended[SERVERS[name].variable] = (await started[name]).configuration;
  }
  return extended;
}

beforeAll(() => {
  const commands = scratchFolder();
  fairway(['link', commands]);
  environment.PATH = commands + delimiter + process.env.PATH;
  environment.FAIRWAY_HOME = scratchFolder();
});

afterAll(() => Promise.all(Object.values(started).map(async (server) => (await server).stop())));

const folders = readdirSync(import.meta.dirname, { withFileTypes: true }).filter((entry) => entry.isDirectory());

describe.for(folders.map(({ name }) => name))('%s', (folder) => {
  for (const name of readdirSync(join(import.meta.dirname, folder)).filter((file) => file.endsWith('.case'))) {
    const recorded = readCase(join(import.meta.dirname, folder, name));
    const text = [...recorded.files.values()].join('\n');
    const cannotRun =
      LACKS_BASH ||
      recorded.needs.some((server) => SERVERS[server].isAbsent) ||
      ABSENT_PROGRAMS.some((program) => text.includes(program));
    // Cases that share a database server take turns.
    test.skipIf(cannotRun)(name, { concurrent: recorded.needs.length === 0 }, async ({ expect }) => {
      const { stdout, stderr } = await runCase(recorded, await environmentWith(recorded.needs));
      expect(stdout, stderr).toBe(recorded.expected);
    });
  }
});
