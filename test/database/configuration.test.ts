import { expect, test } from 'vitest';
import { mariadbSettings, parseOptionFile } from '../../src/runtime/host/node/databases/mariadb-configuration.ts';
import {
  parseConnectionString,
  postgresAttempts,
} from '../../src/runtime/host/node/databases/postgres-configuration.ts';

test.each([
  ['user=ann\n dbname = shop\n', { user: 'ann', dbname: 'shop' }],
  ["password='it\\'s \\\\ me' user=''", { password: "it's \\ me", user: '' }],
  ['password=a=b\\ c port=', { password: 'a=b c', port: '' }],
  [
    'postgresql://ann:p%40ss@[::1]:6000/shop?sslmode=require&options=a+b',
    { user: 'ann', password: 'p@ss', host: '::1', port: '6000', dbname: 'shop', sslmode: 'require', options: 'a+b' },
  ],
  ['postgres:///shop?host=/run/pg', { dbname: 'shop', host: '/run/pg' }],
])('reads the connection string %j', (text, settings) => {
  expect(parseConnectionString(text)).toEqual(settings);
});

test('a broken connection string is located and not quoted', () => {
  expect(() => parseConnectionString("user=a password='secret")).toThrow(/^its .* keyword=value at character 7$/);
});

test.each([
  ['host=db sslmode=disable', [false]],
  ['host=db sslmode=prefer', [true, false]],
  ['host=db sslmode=require', [true]],
  ['host=/run/pg sslmode=require', [false]],
])('%s tries encryption as %j', (text, encrypted) => {
  expect(postgresAttempts(text).map(({ ssl }) => Boolean(ssl))).toEqual(encrypted);
});

test('verify-full checks the certificate, and an unknown mode is refused', () => {
  expect(postgresAttempts('host=db sslmode=verify-full')[0].ssl.rejectUnauthorized).not.toBe(false);
  expect(() => postgresAttempts('host=db sslmode=verify')).toThrow(/no sslmode "verify"/);
});

test("reads the client's groups of an option file", () => {
  const text =
    '# note\r\n[client]\r\nuser = ann \r\npassword="a b#c"\nssl\n[mysqld]\nport=1\n[client-mariadb]\nconnect_timeout=3';
  expect(parseOptionFile(text)).toEqual({ user: 'ann', password: 'a b#c', ssl: '1', 'connect-timeout': '3' });
  expect(() => parseOptionFile('user=ann')).toThrow(/must start with \[client\]/);
  expect(() => parseOptionFile('[client]\nuser ann')).toThrow(/line 2/);
});

test.each([
  ['socket=/s', { socketPath: '/s' }],
  ['host=localhost\nprotocol=TCP', { host: 'localhost', port: 3306 }],
  ['host=db\nport=3307\nsocket=/s', { host: 'db', port: 3307 }],
])('%j connects to %j', (options, address) => {
  expect(mariadbSettings(`[client]\n${options}`)).toMatchObject(address);
});
