import { execFileSync } from 'node:child_process';
import { chmodSync, chownSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { lacksMariadb, lacksPostgres, startMariadb, startPostgres } from '../support/database-servers.ts';
import { findProgram, lacks, scratchFolder } from '../support/environment.ts';
import { runOn } from './support.ts';

const NOBODY = 65534;

/** A certificate for the address 127.0.0.1 alone, which vouches for itself. */
function certify() {
  const folder = scratchFolder();
  const [key, cert] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
  const options = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test'.split(' ');
  const files = ['-keyout', key, '-out', cert];
  execFileSync('openssl', [...options, '-addext', 'subjectAltName=IP:127.0.0.1', ...files], { stdio: 'ignore' });
  // Under root, PostgreSQL is started as nobody.
  chmodSync(folder, 0o755);
  if (process.getuid() === 0) chownSync(key, NOBODY, NOBODY);
  return { key, cert };
}

const VENDORS = [
  {
    vendor: 'postgres',
    isAbsent: lacksPostgres(),
    start: ({ key, cert }) => startPostgres(['--ssl=on', `--ssl_key_file=${key}`, `--ssl_cert_file=${cert}`]),
    verifying: (host, cert) => ` host=${host} sslmode=verify-full sslrootcert=${cert}`,
    askVersion: 'select 1, version from pg_stat_ssl where pid = pg_backend_pid()',
  },
  {
    vendor: 'mariadb',
    isAbsent: lacksMariadb(),
    start: ({ key, cert }) => startMariadb([`--ssl-key=${key}`, `--ssl-cert=${cert}`]),
    verifying: (host, cert) => `host=${host}\nssl-verify-server-cert\nssl-ca=${cert}\n`,
    askVersion: "show status like 'Ssl_version'",
  },
];

for (const { vendor, isAbsent, start, verifying, askVersion } of VENDORS) {
  describe.skipIf(isAbsent || lacks('openssl', findProgram('openssl')))(`${vendor} over TLS`, () => {
    let own = null;
    let server = null;
    beforeAll(async () => {
      own = certify();
      server = await start(own);
    });
    afterAll(() => server?.stop());

    const connect = (host, cert) =>
      runOn(
        { vendor, configuration: server.configuration + verifying(host, cert) },
        `run-query = "${askVersion}" output name, version\nunused-var name\nprint-out version\nend-query`,
      );

    test('connects to the address that the certificate names', async () => {
      expect(await connect('127.0.0.1', own.cert)).toMatchObject({ stdout: expect.stringMatching(/^TLSv1/) });
    });

    test('refuses another name, and another authority', async () => {
      expect((await connect('localhost', own.cert)).stderr).toContain('does not match');
      expect((await connect('127.0.0.1', certify().cert)).stderr).toMatch(/self.signed/);
    });
  });
}
