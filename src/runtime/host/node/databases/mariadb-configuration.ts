import { existsSync, readFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import type { ConnectionOptions, SslOptions } from 'mysql2';

type Options = Record<string, string | undefined>;

const CLIENT_GROUPS = ['client', 'client-server', 'client-mariadb'];
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', s: ' ', '\\': '\\', '"': '"', "'": "'" };
const SOCKETS = ['/run/mysqld/mysqld.sock', '/var/lib/mysql/mysql.sock', '/tmp/mysql.sock'];

/** Reads the client's groups of a MariaDB option file. An option with no value is "1". */
export function parseOptionFile(configuration: string): Options {
  const options: Options = {};
  let group: string | undefined;
  for (const [index, line] of configuration.split('\n').entries()) {
    const text = line.trim();
    if (/^([#;!]|$)/.test(text)) continue;
    const heading = /^\[(.*)\]/.exec(text);
    const option = /^([\w-]+)\s*(?:=\s*(.*))?$/.exec(text);
    if (heading) group = heading[1].trim().toLowerCase();
    else if (!option) throw new Error(`line ${index + 1} of its configuration file is not name=value`);
    else if (group === undefined) throw new Error('its configuration file must start with [client]');
    else if (CLIENT_GROUPS.includes(group)) options[option[1].replaceAll('_', '-')] = unquote(option[2] ?? '1');
  }
  return options;
}

function unquote(value: string): string {
  return value.replace(/^(["'])(.*)\1$/, '$2').replace(/\\(.)/g, (written, letter) => ESCAPES[letter] ?? written);
}

export function mariadbSettings(configuration: string): ConnectionOptions {
  const options = parseOptionFile(configuration);
  const host = options.host || 'localhost';
  const protocol = options.protocol?.toLowerCase() ?? (host === 'localhost' ? 'socket' : 'tcp');
  const address =
    protocol === 'tcp'
      ? { host, port: Number(options.port || 3306) }
      : { socketPath: options.socket || (SOCKETS.find((path) => existsSync(path)) ?? SOCKETS[0]) };
  return {
    ...address,
    user: options.user || userInfo().username,
    password: options.password,
    database: options.database,
    connectTimeout: Number(options['connect-timeout'] ?? 0) * 1000,
    ssl: encryptionFor(options),
  };
}

function encryptionFor(options: Options): SslOptions | undefined {
  const isOn = (name: string): boolean => /^(1|on|true)$/i.test(options[name] ?? '');
  const [ca, cert, key] = ['ssl-ca', 'ssl-cert', 'ssl-key'].map((name) => options[name] && readFileSync(options[name]));
  const verifyIdentity = isOn('ssl-verify-server-cert');
  if (!(ca || cert || verifyIdentity || isOn('ssl') || isOn('ssl-enforce'))) return undefined;
  return { ca, cert, key, verifyIdentity, rejectUnauthorized: verifyIdentity || Boolean(ca) };
}
