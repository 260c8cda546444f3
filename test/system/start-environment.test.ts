import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fairway, scratchFolder } from '../support/environment.ts';

function runBuilt(statements, variable = 'NODE_EXTRA_CA_CERTS', given = { [variable]: 'absent.pem' }) {
  const cwd = scratchFolder();
  const env = { PATH: process.env.PATH, FAIRWAY_HOME: join(cwd, '.home') };
  writeFileSync(
    join(cwd, 't.golf'),
    `%% /t public\nget-sys environment "${variable}" to v\nprint-out v\n${statements}\n%%\n`,
  );
  const [, , { stdout: script }] = [['-k', 'app'], ['-q'], ['-r', '--req=/t', '--silent-header']].map((args) =>
    fairway(['gg', ...args], { cwd, env }),
  );
  return spawnSync('sh', ['-c', script], { env: { ...env, ...given }, encoding: 'utf8' });
}

// Node warns of the absent file if, and only if, it saw the variable.

test('a program that opens no connection sees NODE_EXTRA_CA_CERTS, which Node did not load', () => {
  expect(runBuilt('')).toMatchObject({ stdout: 'absent.pem', stderr: '' });
});

test('for a program that may call the web, Node loads it', () => {
  const { stdout, stderr } = runBuilt('exit-handler\ncall-web "https://127.0.0.1/" response r\nprint-out r');
  expect([stdout, stderr.includes('absent.pem')]).toEqual(['absent.pem', true]);
});

test.each([{}, { GLIBC_TUNABLES: 'glibc.malloc.check=0' }])(
  'a program sees GLIBC_TUNABLES as it was in %o',
  (given) => {
    expect(runBuilt('', 'GLIBC_TUNABLES', given).stdout).toBe(given.GLIBC_TUNABLES ?? '');
  },
);
